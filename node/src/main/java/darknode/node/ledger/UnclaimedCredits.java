package darknode.node.ledger;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.schedule.Terms;
import darknode.node.table.Format;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.math.BigInteger;
import java.util.List;

/**
 * The burns and locks whose refund or move is signed and has not been used. They cost only gas and may never be
 * claimed, so they are kept out of what every review reads.
 */
public final class UnclaimedCredits {
    // Burns share an nHash only if one transaction ran on several hosts.
    private static final int MAX_SHARING = Terms.MAX_GATEWAYS;

    private final Table<Key, Claimable> table;
    private BigInteger moves = BigInteger.ZERO;
    private BigInteger refunds = BigInteger.ZERO;

    private record Key(Bytes32 nHash, BurnId burn) {
        static Key of(Burn burn) {
            return new Key(burn.nHash(), burn.id());
        }
    }

    /** The venue is the gateway that takes the approval: a refund's own, or else a move's destination. */
    private record Claimable(int venue, Amount amount) {}

    UnclaimedCredits(Space space) {
        table = space.table(
                "unclaimedCredits",
                new Format<>(
                        (key, out) -> out.bytes32(key.nHash()).value(key.burn(), BurnId::write),
                        in -> new Key(in.bytes32(), BurnId.read(in))),
                new Format<>(
                        (value, out) -> out.number(value.venue()).amount(value.amount()),
                        in -> new Claimable(in.number(Terms.MAX_GATEWAYS), in.amount())));
        table.all()
                .forEach((key, claimable) ->
                        count(key, claimable.venue(), claimable.amount().units()));
    }

    public Amount moves() {
        return Amount.upToMax(moves);
    }

    public Amount refunds() {
        return Amount.upToMax(refunds);
    }

    public List<BurnId> with(Bytes32 nHash) {
        return table.from(new Key(nHash, new BurnId(0, 0)), MAX_SHARING).keySet().stream()
                .filter(key -> key.nHash().equals(nHash))
                .map(Key::burn)
                .toList();
    }

    /** Reads them all, so it is for a rotation only. */
    List<BurnId> at(int venue) {
        return table.all().entrySet().stream()
                .filter(entry -> entry.getValue().venue() == venue)
                .map(entry -> entry.getKey().burn())
                .toList();
    }

    void add(Burn burn, int venue) {
        Key key = Key.of(burn);
        table.put(key, new Claimable(venue, burn.event().amount()));
        count(key, venue, burn.event().amount().units());
    }

    void remove(Burn burn) {
        Key key = Key.of(burn);
        table.get(key).ifPresent(claimable -> {
            table.remove(key);
            count(key, claimable.venue(), claimable.amount().units().negate());
        });
    }

    void forget() {
        moves = BigInteger.ZERO;
        refunds = BigInteger.ZERO;
    }

    private void count(Key key, int venue, BigInteger change) {
        if (venue == key.burn().gateway()) {
            refunds = refunds.add(change);
        } else {
            moves = moves.add(change);
        }
    }
}
