package darknode.p2p.flow;

import darknode.p2p.Protocol;
import darknode.p2p.Rate;
import darknode.p2p.admission.TokenBucket;
import darknode.p2p.wire.Control.Credit;
import darknode.p2p.wire.FrameDecoder;
import java.util.Optional;

/**
 * What one peer may send on one protocol. The token buckets are the receiver's, and it hands their tokens to the
 * sender ahead of time as credit. A sender that keeps to its credit is therefore inside the limits however its
 * messages bunch up on the way, and one that does not is an offender beyond doubt.
 */
public final class Allowance {
    private final Protocol protocol;
    private final Meter messages;
    private final Meter bytes;

    /** Keeps {@code granted <= tokens in the bucket} and {@code granted + unfinished <= burst}. */
    private static final class Meter {
        final long burst;
        final TokenBucket bucket;
        long granted;
        long unfinished;

        Meter(Rate rate, long now) {
            burst = rate.burst();
            bucket = new TokenBucket(rate, now);
        }

        long spare(long now) {
            return Math.min(bucket.available(now), burst - unfinished) - granted;
        }

        /** Credit goes out in large pieces, and early enough that the sender need not stop. */
        boolean isDue(long now) {
            return isLow() && spare(now) >= Math.ceilDiv(burst, 8);
        }

        boolean isLow() {
            return granted <= burst / 2;
        }

        long grant(long now) {
            long spare = spare(now);
            granted += spare;
            return spare;
        }

        void spend(long amount, long now) {
            bucket.take(amount, now);
            granted -= amount;
            unfinished += amount;
        }
    }

    public Allowance(Protocol protocol, long now) {
        this.protocol = protocol;
        this.messages = new Meter(protocol.messages(), now);
        this.bytes = new Meter(protocol.bytes(), now);
    }

    public Protocol protocol() {
        return protocol;
    }

    /** The size that the next message may have; negative if there may be none. */
    public int largestMessage() {
        return messages.granted == 0 ? FrameDecoder.FORBIDDEN : (int) Math.min(protocol.maxSize(), bytes.granted);
    }

    public void arrived(int size, long now) {
        messages.spend(1, now);
        bytes.spend(size, now);
    }

    public void finished(int size) {
        messages.unfinished--;
        bytes.unfinished -= size;
    }

    /** Whether the sender is short of credit. Until it is, {@link #grant} has nothing to give, however long it waits. */
    public boolean isLow() {
        return messages.isLow() || bytes.isLow();
    }

    /** The credit to send now, if any. */
    public Optional<Credit> grant(long now) {
        if (!messages.isDue(now) && !bytes.isDue(now)) {
            return Optional.empty();
        }
        return Optional.of(new Credit(protocol.number(), messages.grant(now), bytes.grant(now)));
    }

    /** Credit ends with its link. The buckets and the unfinished work do not, so reconnecting gains nothing. */
    public void revoke() {
        messages.granted = 0;
        bytes.granted = 0;
    }

    public boolean hasUnfinished() {
        return messages.unfinished > 0;
    }

    /** Whether, with no link, this is as good as a new allowance. */
    public boolean isRested(long now) {
        return messages.spare(now) == messages.burst && bytes.spare(now) == bytes.burst;
    }
}
