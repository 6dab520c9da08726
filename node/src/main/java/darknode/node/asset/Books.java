package darknode.node.asset;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.burn.Fate;
import darknode.bridge.renvm.Origin;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Terms;
import darknode.bridge.solvency.Balance;
import darknode.chains.utxo.Outpoint;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.UnclaimedCredits;
import darknode.node.ledger.UnmatchedMint;
import darknode.node.network.Registry;
import darknode.node.network.TokenChain;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an asset's ledger in the light of the fee schedule, in the terms that the bridge's rules take. */
public abstract sealed class Books permits CoinBooks, LockBooks {
    private final String asset;
    private final Origin origin;
    private final Map<String, TokenChain> hosts;
    private final Ledger ledger;
    private final Registry registry;

    Books(String asset, Origin origin, Map<String, TokenChain> hosts, Ledger ledger, Registry registry) {
        this.asset = asset;
        this.origin = origin;
        this.hosts = hosts;
        this.ledger = ledger;
        this.registry = registry;
    }

    /** How far the asset's own chain has been read. */
    abstract Height height();

    /** What the committee holds as of final blocks; empty while that is not known. */
    abstract Optional<Amount> holdings();

    /** Whether an output is left to its depositor: its refund is near, and no signed transaction sweeps it. */
    public boolean hasExpired(Outpoint outpoint) {
        return false;
    }

    public String asset() {
        return asset;
    }

    public Origin origin() {
        return origin;
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Empty for an asset that starts on a host. */
    public Optional<CoinBooks> coin() {
        return this instanceof CoinBooks coin ? Optional.of(coin) : Optional.empty();
    }

    public Optional<Terms> currentTerms() {
        return registry.currentTerms(asset);
    }

    /** In the order of their numbers. */
    public List<HostGateway> gateways() {
        return currentTerms().map(Terms::gateways).orElse(List.of());
    }

    public Optional<Fate> fate(Burn burn) {
        return registry.termsAt(asset, burn.event().block().time()).map(terms -> burn.fate(terms, origin.addresses()));
    }

    /** Whether a key is a group key other than the current one. */
    public boolean isRetired(PublicKey key) {
        return registry.keys().isRetired(key);
    }

    /** The number of the gateway that takes a burn's approval; empty if its fate needs none. */
    Optional<Integer> venue(Burn burn) {
        return switch (fate(burn).orElse(null)) {
            case Fate.Refund _ -> Optional.of(burn.gateway());
            case Fate.Move move -> gatewayOn(move.host());
            case null, default -> Optional.empty();
        };
    }

    /** The key that signs a burn's approval; empty until the gateways have been reviewed. */
    Optional<PublicKey> signer(Burn burn) {
        return venue(burn).flatMap(ledger.approvals()::signer);
    }

    /** The digest that refunds a burn or moves it to another host; empty if neither is its fate. */
    public Optional<Bytes32> creditDigest(Burn burn) {
        return switch (fate(burn).orElse(null)) {
            case Fate.Refund refund -> refundDigest(burn, refund);
            case Fate.Move move -> Optional.of(burn.sigHash(move));
            case null, default -> Optional.empty();
        };
    }

    /** The burns that wait because a mint before them has no known source. */
    public Predicate<BurnId> paused() {
        Collection<UnmatchedMint> unmatched = ledger.tokens().unmatched();
        return burn -> unmatched.stream().anyMatch(mint -> mint.mayPrecede(burn));
    }

    /** From final blocks; empty until the holdings are known and every gateway has been read. */
    public Optional<Balance> balance() {
        return holdings().filter(_ -> knowsEverySupply()).map(held -> {
            UnclaimedCredits credited = ledger.tokens().credited();
            Map<Boolean, List<Burn>> moving = openBurns().collect(Collectors.partitioningBy(this::isMoving));
            return new Balance(
                    held,
                    supply(),
                    ledger.tokens()
                            .unclaimedTotal()
                            .plusUpToMax(credited.moves())
                            .plusUpToMax(total(moving.getOrDefault(true, List.of()))),
                    credited.refunds().plusUpToMax(total(moving.getOrDefault(false, List.of()))));
        });
    }

    /** The burns and locks with no final payout and no approval. */
    Stream<Burn> openBurns() {
        return ledger.tokens().openBurns().keySet().stream().flatMap(id -> ledger.tokens().burn(id).stream());
    }

    /**
     * Whether this member has caught up with a gateway since it started. Until then, what was used there looks open.
     */
    boolean hasRead(Optional<Integer> gateway) {
        return gateway.flatMap(ledger.tokens()::state).isPresent();
    }

    public Optional<Integer> gatewayOn(String host) {
        return currentTerms()
                .flatMap(terms -> terms.gatewayNumber(host).stream().boxed().findFirst());
    }

    private Optional<Bytes32> refundDigest(Burn burn, Fate.Refund refund) {
        // The list only grows, and a burn may be older than the schedule that lists its gateway.
        return Optional.ofNullable(hosts.get(burn.host()))
                .flatMap(host -> currentTerms()
                        .map(terms -> burn.refundHash(
                                host.chainId(),
                                terms.gateways().get(burn.gateway()).contract(),
                                refund)));
    }

    private boolean knowsEverySupply() {
        return currentTerms().isPresent()
                && IntStream.range(0, gateways().size())
                        .allMatch(number -> ledger.tokens().supply(number).isPresent());
    }

    /** A lock gateway reports what it holds, which is no token of ours. */
    private Amount supply() {
        List<HostGateway> gateways = gateways();
        return IntStream.range(0, gateways.size())
                .filter(number -> !gateways.get(number).host().equals(origin.chain()))
                .mapToObj(ledger.tokens()::supply)
                .flatMap(Optional::stream)
                .reduce(Amount.ZERO, Amount::plusUpToMax);
    }

    private boolean isMoving(Burn burn) {
        return fate(burn).orElse(null) instanceof Fate.Move;
    }

    private static Amount total(List<Burn> burns) {
        return burns.stream().map(burn -> burn.event().amount()).reduce(Amount.ZERO, Amount::plusUpToMax);
    }
}
