package darknode.bridge.work;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PublicKey;
import java.util.Collection;

/** Orders members for a piece of work, differently for each piece, so that they seldom do the same work at once. */
public final class Rank {
    private Rank() {}

    /** How many of the candidates go before a member. */
    public static int of(PublicKey member, Collection<PublicKey> candidates, Bytes work) {
        Bytes32 own = ticket(member, work);
        return (int) candidates.stream()
                .filter(other -> ticket(other, work).compareTo(own) < 0)
                .count();
    }

    private static Bytes32 ticket(PublicKey member, Bytes work) {
        return Hashes.tagged("darknode/rank/1", Bytes.concat(member.compressed(), work));
    }
}
