package darknode.node.ledger;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.chains.account.Account;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.GatewayState;
import darknode.chains.host.MintEvent;
import darknode.chains.utxo.Outpoint;
import darknode.node.table.Format;
import darknode.node.table.MirroredTable;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** What the final blocks of the hosts say: burns, mints and refunds, and which of them are still open. */
public final class TokenLedger {
    private final MirroredTable<Long, GatewayCursor> cursors;
    private final Table<BurnId, Burn> burns;
    private final MirroredTable<BurnId, Height> openBurns;
    private final UnclaimedCredits credited;
    private final MirroredTable<Long, Amount> supplies;
    private final Table<BurnId, Bytes32> refunds;
    private final Table<BurnId, Bytes32> moves;
    private final MirroredTable<Outpoint, Amount> unclaimed;
    private final Table<Outpoint, Amount> writtenOff;
    private final MirroredTable<Long, Account> authorities;
    private final Table<Outpoint, Bytes32> claims;
    private final MirroredTable<BurnId, UnmatchedMint> unmatched;
    private final Map<Integer, GatewayState> states = new HashMap<>();

    TokenLedger(Space space) {
        cursors = space.table("cursors", Format.NUMBER, new Format<>(GatewayCursor::write, GatewayCursor::read))
                .mirrored();
        burns = space.table("burns", Format.BURN_ID, new Format<>(Burn::write, Burn::read));
        openBurns = space.table("openBurns", Format.BURN_ID, Format.HEIGHT).mirrored();
        credited = new UnclaimedCredits(space);
        supplies = space.table("supplies", Format.NUMBER, Format.AMOUNT).mirrored();
        refunds = space.table("refunds", Format.BURN_ID, Format.HASH);
        moves = space.table("moves", Format.BURN_ID, Format.HASH);
        unclaimed = space.table("unclaimed", Format.OUTPOINT, Format.AMOUNT).mirrored();
        writtenOff = space.table("writtenOff", Format.OUTPOINT, Format.AMOUNT);
        authorities = space.table("authorities", Format.NUMBER, new Format<>(Account::write, Account::read))
                .mirrored();
        claims = space.table("claims", Format.OUTPOINT, Format.HASH);
        // Mints have a counter of their own at each gateway, so their keys have the shape of a burn's.
        unmatched = space.table("unmatched", Format.BURN_ID, new Format<>(UnmatchedMint::write, UnmatchedMint::read))
                .mirrored();
    }

    public Optional<GatewayCursor> cursor(int gateway) {
        return cursors.get((long) gateway);
    }

    /** A gateway as of exactly its cursor; empty while this member is catching up with it. */
    public Optional<GatewayState> state(int gateway) {
        return Optional.ofNullable(states.get(gateway));
    }

    /**
     * Its token's supply, or what it holds, as of exactly its cursor. This outlasts a restart while its host is down.
     */
    public Optional<Amount> supply(int gateway) {
        return supplies.get((long) gateway);
    }

    /** Whom a gateway obeyed when this member last caught up with it. Unlike the state, it outlasts a restart. */
    public Optional<Account> authority(int gateway) {
        return authorities.get((long) gateway);
    }

    /** The cursors of the gateways with which this member has not caught up. */
    public List<GatewayCursor> behind() {
        return cursors.all().entrySet().stream()
                .filter(cursor -> !states.containsKey(cursor.getKey().intValue()))
                .map(Map.Entry::getValue)
                .toList();
    }

    public Optional<Burn> burn(BurnId id) {
        return burns.get(id);
    }

    /**
     * The burns with no final payout and no approval, ascending, each with the coin's height when it was first seen.
     */
    public SequencedMap<BurnId, Height> openBurns() {
        return new TreeMap<>(openBurns.all());
    }

    public UnclaimedCredits credited() {
        return credited;
    }

    /** The host's transaction that refunded a burn. */
    public Optional<Bytes32> refund(BurnId burn) {
        return refunds.get(burn);
    }

    /** The other host's transaction that minted or released a burn. */
    public Optional<Bytes32> claim(BurnId burn) {
        return moves.get(burn);
    }

    /** The host's transaction that minted a deposit. */
    public Optional<Bytes32> claim(Outpoint deposit) {
        return claims.get(deposit);
    }

    public Amount unclaimedTotal() {
        return Amount.sum(unclaimed.values(), Function.identity());
    }

    /** What a mint of a deposit may be for. One that is lost is not owed, but may have been approved before. */
    public Optional<Amount> mintable(Outpoint deposit) {
        return unclaimed.get(deposit).or(() -> writtenOff.get(deposit));
    }

    public Collection<UnmatchedMint> unmatched() {
        return unmatched.values();
    }

    /** Forgets the unmatched mints that a matcher accounts for. */
    public void match(Predicate<UnmatchedMint> matcher) {
        unmatched.all().forEach((key, mint) -> {
            if (matcher.test(mint)) {
                unmatched.remove(key);
            }
        });
    }

    public void claimed(Outpoint deposit, Bytes32 transaction) {
        unclaimed.remove(deposit);
        writtenOff.remove(deposit);
        claims.put(deposit, transaction);
    }

    public void claimed(BurnId burn, Bytes32 transaction) {
        close(burn);
        moves.put(burn, transaction);
    }

    public void refunded(BurnId burn, Bytes32 transaction) {
        close(burn);
        refunds.put(burn, transaction);
    }

    Set<Outpoint> unclaimed() {
        return unclaimed.all().keySet();
    }

    void owe(Outpoint deposit, Amount approved) {
        writtenOff.remove(deposit);
        if (!claims.has(deposit)) {
            unclaimed.put(deposit, approved);
        }
    }

    void writeOff(Outpoint deposit) {
        unclaimed.get(deposit).ifPresent(amount -> writtenOff.put(deposit, amount));
        unclaimed.remove(deposit);
    }

    void record(Burn burn) {
        burns.put(burn.id(), burn);
    }

    void open(BurnId burn, Height since) {
        openBurns.put(burn, since);
    }

    void close(BurnId burn) {
        openBurns.remove(burn);
        burn(burn).ifPresent(credited::remove);
    }

    void credit(Burn burn, int venue) {
        if (openBurns.has(burn.id())) {
            openBurns.remove(burn.id());
            credited.add(burn, venue);
        }
    }

    void advance(int gateway, String host, GatewayCursor from, GatewayEvents events) {
        long counter = from.mints();
        for (MintEvent mint : events.mints()) {
            unmatched.put(new BurnId(gateway, counter++), new UnmatchedMint(gateway, host, from.burns(), mint));
        }
        if (!events.cursor().equals(from)) {
            cursors.put((long) gateway, events.cursor());
            states.remove(gateway);
            if (events.state().isEmpty()) {
                supplies.remove((long) gateway);
            }
        }
        events.state().ifPresent(state -> {
            states.put(gateway, state);
            if (!supply(gateway).equals(Optional.of(state.supply()))) {
                supplies.put((long) gateway, state.supply());
            }
            if (!authority(gateway).equals(Optional.of(state.authority()))) {
                authorities.put((long) gateway, state.authority());
            }
        });
    }

    void forget() {
        states.clear();
        credited.forget();
    }
}
