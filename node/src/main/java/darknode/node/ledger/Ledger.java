package darknode.node.ledger;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenTransaction;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.Payment;
import darknode.bridge.vault.Step;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.GatewayState;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Transaction;
import darknode.node.gateways.GatewayBook;
import darknode.node.runtime.TransferLog;
import darknode.node.table.Cell;
import darknode.node.table.Database;
import darknode.node.table.Format;
import darknode.node.table.Space;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One asset's books. The changes that touch several of them go through here. */
public final class Ledger {
    private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);

    private final String asset;
    private final Origin origin;
    private final GatewayBook gateways;
    private final LedgerListener listener;
    private final Space space;
    private final Cell<Halt> halt;
    private final RecentBlocks blocks;
    private final CoinLedger coins;
    private final TokenLedger tokens;
    private final Approvals approvals;
    private final PendingTransactions pending;
    private long revision;
    private long erasures;

    public Ledger(String asset, Origin origin, Database database, GatewayBook gateways, LedgerListener listener) {
        this.origin = origin;
        this.asset = asset;
        this.gateways = gateways;
        this.listener = listener;
        space = database.space("ledger/" + asset);
        halt = database.space("halts").cell(asset, new Format<>(Halt::write, Halt::read));
        blocks = new RecentBlocks(space);
        coins = new CoinLedger(space);
        tokens = new TokenLedger(space);
        approvals = new Approvals(space);
        pending = new PendingTransactions(space);
    }

    public RecentBlocks blocks() {
        return blocks;
    }

    public CoinLedger coins() {
        return coins;
    }

    public TokenLedger tokens() {
        return tokens;
    }

    public Approvals approvals() {
        return approvals;
    }

    public PendingTransactions pending() {
        return pending;
    }

    /** Rises with every change that could create or end work. */
    public long revision() {
        return revision;
    }

    public void changed() {
        revision++;
    }

    /** Rises when the books are erased, so that an answer to a question from before can be dropped. */
    public long erasures() {
        return erasures;
    }

    public Bytes32 idOf(Deposit deposit) {
        return RenTransaction.of(deposit).hash();
    }

    public Bytes32 idOf(Burn burn) {
        return RenTransaction.of(burn, origin).hash();
    }

    /** A mined deposit, final or not. */
    public Optional<Deposit> deposit(Outpoint outpoint) {
        return coins.deposit(outpoint)
                .or(() -> blocks.deposits()
                        .filter(deposit -> deposit.outpoint().equals(outpoint))
                        .findFirst());
    }

    /** A mined payout, final or not. */
    public Optional<Payment> payment(BurnId burn) {
        return coins.payment(burn)
                .or(() -> blocks.steps().stream()
                        .flatMap(step -> Stream.ofNullable(step.payments().get(burn)))
                        .findFirst());
    }

    /** Tells the listener of a transaction that concerns the bridge. The books keep only what it did. */
    public void witness(Transaction transaction) {
        listener.found(transaction);
    }

    public void append(Sighting next) {
        blocks.append(next);
        next.deposits().forEach(listener::found);
        changed();
    }

    /** Makes the oldest unsettled block final, under the terms in force at its time. */
    public void settleOldest(Terms terms) {
        Sighting sighting = blocks.settleOldest();
        sighting.deposits().forEach(deposit -> settle(deposit, terms));
        sighting.donations().stream()
                .filter(donation -> !donation.amount().isBelow(terms.minimumDeposit()))
                .forEach(donation -> coins.hold(new Holding(donation, Optional.empty(), donation.amount())));
        sighting.steps().forEach(this::settle);
        sighting.taken().stream().filter(coins::holds).forEach(outpoint -> {
            coins.spend(outpoint);
            // Until the registry has named the first head, the vault chain itself looks like this.
            if (sighting.head().isPresent()) {
                halt(new Halt(outpoint + " was spent outside the vault chain, so the key is in other hands", false));
            }
        });
        if (!sighting.steps().isEmpty()) {
            pending.keepDescendantsOf(Stream.concat(
                            sighting.head().stream(), blocks.steps().stream().map(Step::next))
                    .toList());
        }
        changed();
    }

    /** Adds a deposit in a block that was read before its gateway was known. */
    public void addLate(Deposit deposit, Terms terms) {
        if (deposit(deposit.outpoint()).isPresent()) {
            return;
        }
        Height height = deposit.receipt().block().height();
        if (blocks.finalBlock().filter(last -> !height.isAbove(last.height())).isPresent()) {
            settle(deposit, terms);
        } else {
            blocks.add(deposit);
        }
        listener.found(deposit);
        changed();
    }

    public void addEvents(int gateway, String host, GatewayCursor from, GatewayEvents events) {
        for (BurnEvent event : events.burns()) {
            Burn burn = new Burn(asset, host, gateway, event);
            tokens.record(burn);
            TransferLog.about(LOG.atInfo(), () -> idOf(burn))
                    .log("{} burn {} of {} is final", asset, burn.id(), event.amount());
            if (coins.payment(burn.id()).isEmpty()) {
                tokens.open(burn.id(), blocks.tipHeight());
            }
            listener.found(burn);
        }
        Optional<Amount> supply = tokens.state(gateway).map(GatewayState::supply);
        tokens.advance(gateway, host, from, events);
        boolean sameSupply = supply.equals(tokens.state(gateway).map(GatewayState::supply));
        if (!events.burns().isEmpty() || !events.mints().isEmpty() || !sameSupply) {
            changed();
        }
    }

    public Optional<Halt> halt() {
        return halt.get();
    }

    /** The first cause is the one to show, but a later one may still call for a rescan. */
    public void halt(Halt cause) {
        Optional<Halt> earlier = halt.get();
        if (earlier.isEmpty() || (cause.rescan() && !earlier.get().rescan())) {
            LOG.error("{} is halted on this node: {}", asset, cause.reason());
            halt.set(earlier.map(first -> new Halt(first.reason() + "; and " + cause.reason(), true))
                    .orElse(cause));
            changed();
        }
    }

    public void resume() {
        if (halt.get().filter(Halt::rescan).isPresent()) {
            erase();
        }
        halt.clear();
        changed();
    }

    /** Forgets everything, so that the chains are read again from the start. */
    public void erase() {
        space.erase();
        blocks.forget();
        tokens.forget();
        pending.forget();
        erasures++;
        changed();
    }

    private void settle(Deposit deposit, Terms terms) {
        coins.record(deposit);
        if (deposit.objection(terms).isPresent()) {
            return;
        }
        TransferLog.about(LOG.atInfo(), () -> idOf(deposit))
                .log(
                        "{} deposit {} of {} is final",
                        asset,
                        deposit.outpoint(),
                        deposit.receipt().amount());
        gateways.keep(deposit.gateway());
        coins.hold(new Holding(deposit.receipt(), Optional.of(deposit.gateway().gHash()), terms.networkFee()));
        tokens.owe(deposit.outpoint(), deposit.approvedAmount(terms));
        approvals.want(deposit.outpoint());
    }

    private void settle(Step step) {
        step.sweeps().forEach(coins::spend);
        step.payments().forEach((burn, payment) -> {
            if (coins.payment(burn).isPresent()) {
                halt(new Halt("burn " + burn + " was paid a second time, in " + payment.outpoint(), false));
                return;
            }
            tokens.burn(burn)
                    .map(known -> TransferLog.about(LOG.atInfo(), () -> idOf(known)))
                    .orElseGet(LOG::atInfo)
                    .log("{} payout {} for burn {} is final", asset, payment.outpoint(), burn);
            coins.pay(burn, payment);
            tokens.close(burn);
        });
    }
}
