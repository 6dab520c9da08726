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
import darknode.bridge.schedule.Terms;
import darknode.bridge.solvency.Balance;
import darknode.bridge.vault.Payout;
import darknode.bridge.vault.Sweep;
import darknode.bridge.vault.Vault;
import darknode.chains.address.Address;
import darknode.chains.host.GatewayState;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.RecentBlocks;
import darknode.node.ledger.TokenLedger;
import darknode.node.ledger.UnmatchedMint;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.network.TokenChain;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads an asset's ledger in the light of the fee schedule, in the terms that the bridge's rules take. */
public final class Books {
    private final CoinChain chain;
    private final Map<String, TokenChain> hosts;
    private final Ledger ledger;
    private final Registry registry;

    Books(CoinChain chain, Map<String, TokenChain> hosts, Ledger ledger, Registry registry) {
        this.chain = chain;
        this.hosts = hosts;
        this.ledger = ledger;
        this.registry = registry;
    }

    public CoinChain chain() {
        return chain;
    }

    public Ledger ledger() {
        return ledger;
    }

    public Optional<Terms> currentTerms() {
        return registry.currentTerms(chain.asset());
    }

    public Optional<Terms> termsFor(Deposit deposit) {
        return registry.termsAt(chain.asset(), deposit.receipt().block().time());
    }

    public Optional<Fate> fate(Burn burn) {
        return termsFor(burn).map(terms -> burn.fate(terms, chain.rules().addresses()));
    }

    public int confirmationsNeeded(Receipt receipt) {
        return receipt.confirmationsNeeded(chain.confirmations(), chain.rules().policy());
    }

    /** Judged against the present tip, since a reorganisation can make a settled block shallow again. */
    public boolean isFinal(Receipt receipt) {
        return receipt.confirmationsAt(ledger.blocks().tipHeight()) >= confirmationsNeeded(receipt);
    }

    /** Whether a key is a group key other than the current one. */
    public boolean isRetired(PublicKey key) {
        return registry.groupKeys().indexOf(key) > 0;
    }

    /** Whether former members could still spend a deposit. One that has been minted is past protecting. */
    public boolean awaitsSweep(Deposit deposit) {
        Height tip = ledger.blocks().tipHeight();
        return isRetired(deposit.gateway().key())
                && ledger.tokens().claim(deposit.outpoint()).isEmpty()
                && ledger.coins()
                        .sweptAt(deposit.outpoint())
                        .filter(height -> tip.since(height) + 1 >= chain.confirmations())
                        .isEmpty();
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
        return currentTerms().stream()
                .flatMapToInt(terms -> terms.gatewayNumber(deposit.gateway().host()).stream())
                .mapToObj(ledger.approvals()::signer)
                .flatMap(Optional::stream)
                .findFirst();
    }

    Optional<PublicKey> signer(BurnId burn) {
        return ledger.approvals().signer(burn.gateway());
    }

    /** The digest that approves a deposit; empty if it earns no approval. */
    public Optional<Bytes32> mintDigest(Deposit deposit) {
        return termsFor(deposit)
                .filter(terms -> deposit.objection(terms).isEmpty())
                .map(deposit::sigHash);
    }

    /** The digest that refunds a burn; empty if that is not its fate. */
    public Optional<Bytes32> refundDigest(Burn burn) {
        TokenChain host = hosts.get(burn.host());
        if (host == null || !(fate(burn).orElse(null) instanceof Fate.Refund refund)) {
            return Optional.empty();
        }
        // The list only grows, and a burn may be older than the schedule that lists its gateway.
        return currentTerms()
                .map(terms -> burn.refundHash(
                        host.chainId(), terms.gateways().get(burn.gateway()).contract(), refund));
    }

    /** The burns that wait because a mint before them has no known source. */
    public Predicate<BurnId> paused() {
        Collection<UnmatchedMint> unmatched = ledger.tokens().unmatched();
        return burn -> unmatched.stream().anyMatch(mint -> mint.mayPrecede(burn));
    }

    /** From final blocks; empty until the vault has a final head and every gateway has been read. */
    public Optional<Balance> balance() {
        TokenLedger tokens = ledger.tokens();
        return ledger.blocks()
                .finalHead()
                .flatMap(head -> supply().map(supply -> {
                    Amount unswept = Amount.sum(
                            ledger.coins().holdings(),
                            holding -> holding.receipt().amount());
                    List<Burn> unpaid = tokens.openBurns().keySet().stream()
                            .flatMap(id -> tokens.burn(id).stream())
                            .toList();
                    return new Balance(
                            head.value().plus(unswept),
                            supply,
                            tokens.unclaimedTotal(),
                            Amount.sum(unpaid, burn -> burn.event().amount()));
                }));
    }

    boolean hasReadEveryGateway() {
        return supply().isPresent();
    }

    /** The vault at the tip, less some burns; empty before it has a head. */
    Optional<Vault> vault(Optional<FeeRate> estimate, Predicate<BurnId> leftOut) {
        RecentBlocks blocks = ledger.blocks();
        return blocks.head()
                .flatMap(head -> currentTerms()
                        .map(terms -> new Vault(
                                chain.rules(),
                                terms.limits(),
                                registry.groupKeys(),
                                blocks.tipHeight(),
                                head,
                                sweeps(),
                                payouts(leftOut),
                                ledger.viablePending(),
                                blocks.spentToday(),
                                estimate)));
    }

    private Optional<Amount> supply() {
        return currentTerms().flatMap(terms -> {
            List<GatewayState> states = IntStream.range(0, terms.gateways().size())
                    .mapToObj(ledger.tokens()::state)
                    .flatMap(Optional::stream)
                    .toList();
            return states.size() == terms.gateways().size()
                    ? Optional.of(Amount.sum(states, GatewayState::supply))
                    : Optional.empty();
        });
    }

    private Optional<Terms> termsFor(Burn burn) {
        return registry.termsAt(chain.asset(), burn.event().block().time());
    }

    private List<Sweep> sweeps() {
        Set<Outpoint> gone = new HashSet<>(ledger.blocks().taken());
        ledger.blocks().steps().forEach(step -> gone.addAll(step.sweeps()));

        return ledger.coins().holdings().stream()
                .filter(holding -> isFinal(holding.receipt())
                        && !gone.contains(holding.receipt().outpoint()))
                .map(holding -> new Sweep(holding.coin(), holding.income(), finalAt(holding.receipt())))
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
