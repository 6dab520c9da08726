package darknode.chains.bitcoin;

import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.RefundPath;
import java.util.Optional;
import java.util.stream.Stream;

/** The fields by which a transaction shows that its refunds have waited long enough. */
public final class Timing {
    // The highest sequence that signals replacement (BIP125). It also leaves the lock time in force.
    private static final int SEQUENCE = 0xfffffffd;

    private Timing() {}

    /** Every fork relays version 1, and only a relative lock needs version 2 (BIP68). */
    public static int version(Draft draft) {
        return refunds(draft).anyMatch(RefundPath::relative) ? 2 : 1;
    }

    public static int sequence(Coin input) {
        return refundOf(input)
                .filter(RefundPath::relative)
                .map(RefundPath::blocks)
                .orElse(SEQUENCE);
    }

    public static int lockTime(Draft draft) {
        return refunds(draft)
                .filter(refund -> !refund.relative())
                .mapToInt(RefundPath::blocks)
                .max()
                .orElse(0);
    }

    private static Stream<RefundPath> refunds(Draft draft) {
        return draft.inputs().stream().flatMap(input -> refundOf(input).stream());
    }

    private static Optional<RefundPath> refundOf(Coin input) {
        return input.lock() instanceof Lock.Reclaim reclaim ? Optional.of(reclaim.path()) : Optional.empty();
    }
}
