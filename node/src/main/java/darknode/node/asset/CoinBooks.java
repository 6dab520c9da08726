package darknode.node.asset;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.burn.Fate;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Receipt;
import darknode.bridge.mint.RefundWindow;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.Payout;
import darknode.bridge.vault.Sweep;
import darknode.bridge.vault.Vault;
import darknode.chains.address.Address;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.node.ledger.Holding;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.RecentBlocks;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.network.TokenChain;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The books of an asset that has a chain of its own, with deposits and a vault. */
public final class CoinBooks extends Books {
    private final CoinChain chain;
    private final Ledger ledger;
    private final Registry registry;

    CoinBooks(CoinChain chain, Map<String, TokenChain> hosts, Ledger ledger, Registry registry) {
        super(chain.asset(), chain.origin(), hosts, ledger, registry);
        this.chain = chain;
        this.ledger = ledger;
        this.registry = registry;
    }

    public CoinChain chain() {
        return chain;
    }

    public Optional<Terms> termsFor(Deposit deposit) {
        return registry.termsAt(chain.asset(), deposit.receipt().block().time());
    }

    public int confirmationsNeeded(Receipt receipt) {
        return receipt.confirmationsNeeded(chain.confirmations(), chain.rules().policy());
    }

    /** Judged against the present tip, since a reorganisation can make a settled block shallow again. */
    public boolean isFinal(Receipt receipt) {
        return receipt.confirmationsAt(ledger.blocks().tipHeight()) >= confirmationsNeeded(receipt);
    }

    /**
     * Whether its depositor or former members could still spend a deposit. One that has been minted is past protecting.
     */
    public boolean awaitsSweep(Deposit deposit) {
        Height tip = ledger.blocks().tipHeight();
        return (deposit.refundAt().isPresent() || isRetired(deposit.gateway().key()))
                && ledger.tokens().claim(deposit.outpoint()).isEmpty()
                && ledger.coins()
                        .sweptAt(deposit.outpoint())
                        .filter(height -> tip.since(height) + 1 >= chain.confirmations())
                        .isEmpty();
    }

    /** The fewest blocks that a new gateway's refund may wait. */
    public Optional<Integer> shortestRefund() {
        return currentTerms().map(terms -> RefundWindow.shortest(chain.confirmations(), terms.limits()));
    }

    @Override
    public boolean hasExpired(Outpoint outpoint) {
        Height tip = ledger.blocks().tipHeight();
        return ledger.coins()
                        .holding(outpoint)
                        .flatMap(Holding::refundAt)
                        .flatMap(opens ->
                                currentTerms().filter(terms -> RefundWindow.isClosing(opens, tip, terms.limits())))
                        .isPresent()
                && !ledger.isSwept(outpoint)
                && ledger.viablePending().stream()
                        .noneMatch(pending -> pending.plan().sweeps().contains(outpoint));
    }

    /** Whether a deposit was spent outside the vault chain and has not been minted. */
    public boolean isForfeit(Outpoint deposit) {
        return ledger.coins().isLost(deposit) && ledger.tokens().claim(deposit).isEmpty();
    }

    /** Whether a deposit's coins are the committee's for good, as they must be before it is approved. */
    boolean isSecured(Deposit deposit) {
        return isFinal(deposit.receipt()) && !awaitsSweep(deposit) && !isForfeit(deposit.outpoint());
    }

    /** The key that signs a deposit's approval; empty until the gateways have been reviewed. */
    Optional<PublicKey> signer(Deposit deposit) {
        return gatewayOn(deposit.gateway().host()).flatMap(ledger.approvals()::signer);
    }

    /** The digest that approves a deposit; empty if it earns no approval. */
    public Optional<Bytes32> mintDigest(Deposit deposit) {
        return termsFor(deposit)
                .filter(terms -> deposit.objection(terms).isEmpty())
                .map(deposit::sigHash);
    }

    @Override
    Height height() {
        return ledger.blocks().tipHeight();
    }

    @Override
    Optional<Amount> holdings() {
        return ledger.blocks()
                .finalHead()
                .map(head -> head.value()
                        .plus(Amount.sum(
                                ledger.coins().holdings(),
                                holding -> holding.receipt().amount())));
    }

    /** The vault at the tip, less some burns; empty before it has a head. */
    Optional<Vault> vault(Optional<FeeRate> estimate, Predicate<BurnId> leftOut) {
        RecentBlocks blocks = ledger.blocks();
        return blocks.head()
                .flatMap(head -> currentTerms()
                        .map(terms -> new Vault(
                                chain.rules(),
                                terms.limits(),
                                registry.keys(),
                                blocks.tipHeight(),
                                head,
                                sweeps(),
                                payouts(leftOut),
                                ledger.viablePending(),
                                blocks.spentToday(),
                                estimate,
                                ledger.pending().offered())));
    }

    private List<Sweep> sweeps() {
        Set<Outpoint> gone = new HashSet<>(ledger.blocks().taken());
        ledger.blocks().steps().forEach(step -> gone.addAll(step.sweeps()));
        return ledger.coins().holdings().stream()
                .filter(holding -> isFinal(holding.receipt()) && !gone.contains(holding.outpoint()))
                .map(holding ->
                        new Sweep(holding.coin(), holding.income(), finalAt(holding.receipt()), holding.refundAt()))
                .toList();
    }

    private Height finalAt(Receipt receipt) {
        return receipt.block().height().plus(confirmationsNeeded(receipt) - 1L);
    }

    private List<Payout> payouts(Predicate<BurnId> leftOut) {
        Set<BurnId> paid = new HashSet<>();
        ledger.blocks().steps().forEach(step -> paid.addAll(step.payments().keySet()));
        return ledger.tokens().openBurns().entrySet().stream()
                .filter(open -> !paid.contains(open.getKey()) && !leftOut.test(open.getKey()))
                .filter(open -> !ledger.approvals().wasSigned(open.getKey()))
                .flatMap(open ->
                        ledger.tokens().burn(open.getKey()).flatMap(burn -> payout(burn, open.getValue())).stream())
                .toList();
    }

    private Optional<Payout> payout(Burn burn, Height since) {
        return fate(burn).orElse(null) instanceof Fate.Pay(Address to, Amount amount)
                ? Optional.of(new Payout(burn.id(), burn.event().amount(), new Output(amount, to.script()), since))
                : Optional.empty();
    }
}
