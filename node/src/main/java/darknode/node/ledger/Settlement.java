package darknode.node.ledger;

import darknode.base.Height;
import darknode.bridge.burn.Burn;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Stray;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.Step;
import darknode.chains.host.BurnEvent;
import darknode.chains.utxo.Outpoint;
import darknode.node.gateways.GatewayBook;
import darknode.node.runtime.TransferLog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Enters in a ledger's tables what a final block of the coin's chain holds. */
final class Settlement {
    private static final Logger LOG = LoggerFactory.getLogger(Settlement.class);

    private final String asset;
    private final Ledger ledger;
    private final CoinLedger coins;
    private final TokenLedger tokens;
    private final Approvals approvals;
    private final GatewayBook gateways;
    private final LedgerListener listener;

    Settlement(String asset, Ledger ledger, GatewayBook gateways, LedgerListener listener) {
        this.asset = asset;
        this.ledger = ledger;
        this.coins = ledger.coins();
        this.tokens = ledger.tokens();
        this.approvals = ledger.approvals();
        this.gateways = gateways;
        this.listener = listener;
    }

    void settle(Stray stray) {
        coins.record(stray);
        listener.found(stray);
    }

    void settle(Holding donation, Terms terms) {
        if (!donation.receipt().amount().isBelow(terms.minimumDeposit())) {
            coins.hold(donation);
        }
    }

    void settle(Deposit deposit, Terms terms) {
        coins.record(deposit);
        if (deposit.objection(terms).isPresent()) {
            return;
        }
        TransferLog.about(LOG.atInfo(), () -> ledger.idOf(deposit))
                .log(
                        "{} deposit {} of {} is final",
                        asset,
                        deposit.outpoint(),
                        deposit.receipt().amount());
        Gateway gateway = deposit.gateway();
        keepIfPaidFor(deposit);
        coins.hold(new Holding(deposit.receipt(), gateway.lock(), true, terms.networkFee()));
        tokens.owe(deposit.outpoint(), deposit.approvedAmount(terms));
        approvals.want(deposit.outpoint());
    }

    void settle(Step step, Height height) {
        for (Outpoint outpoint : step.sweeps()) {
            coins.sweep(outpoint, height);
            coins.deposit(outpoint)
                    .filter(deposit -> deposit.refundAt().isPresent())
                    .ifPresent(this::keepIfPaidFor);
        }
        step.payments().forEach((burn, payment) -> {
            if (coins.payment(burn).isPresent()) {
                ledger.halt(new Halt("burn " + burn + " was paid a second time, in " + payment.outpoint(), false));
                return;
            }
            tokens.burn(burn)
                    .map(known -> TransferLog.about(LOG.atInfo(), () -> ledger.idOf(known)))
                    .orElseGet(LOG::atInfo)
                    .log("{} payout {} for burn {} is final", asset, payment.outpoint(), burn);
            coins.pay(burn, payment);
            ledger.fees()
                    .paid(
                            burn,
                            payment.amount(),
                            tokens.burn(burn).map(Burn::event).map(BurnEvent::amount));
            tokens.close(burn);
        });
    }

    /** Writes off an output that was spent outside the vault chain. */
    void lose(Outpoint outpoint) {
        if (!coins.holds(outpoint)) {
            return;
        }
        if (coins.holding(outpoint).flatMap(Holding::refundAt).isPresent()) {
            LOG.info("{} deposit {} was taken back", asset, outpoint);
        } else {
            LOG.warn("{} output {} was spent outside the vault chain", asset, outpoint);
        }
        coins.lose(outpoint);
        tokens.writeOff(outpoint);
        approvals.stopWanting(outpoint);
        if (tokens.claim(outpoint).isEmpty()) {
            approvals.dropMint(outpoint);
        }
        ledger.pending().all().stream()
                .filter(signed -> signed.plan().sweeps().contains(outpoint))
                .forEach(ledger.pending()::remove);
    }

    /** A refundable deposit pays its network fee only once it is swept. */
    private void keepIfPaidFor(Deposit deposit) {
        if (!deposit.gateway().type().isDirect()
                && (deposit.refundAt().isEmpty()
                        || coins.sweptAt(deposit.outpoint()).isPresent())) {
            gateways.keep(deposit.gateway());
        }
    }
}
