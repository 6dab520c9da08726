package darknode.bridge.burn;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.schedule.Terms;
import java.util.Comparator;

/** One burn of an asset: the gateway's number in the schedule, and that gateway's counter. */
public record BurnId(int gateway, long counter) implements Comparable<BurnId> {
    private static final Comparator<BurnId> ORDER =
            Comparator.comparingInt(BurnId::gateway).thenComparingLong(BurnId::counter);
    // No gateway gets this far, and counting on from here cannot overflow.
    private static final long MAX_COUNTER = 1L << 62;

    public BurnId {
        if (gateway < 0 || counter < 0 || counter > MAX_COUNTER) {
            throw new IllegalArgumentException("there is no burn " + counter + " at gateway " + gateway);
        }
    }

    public static BurnId read(Decoder in) {
        return new BurnId(in.number(Terms.MAX_GATEWAYS), in.number());
    }

    public void write(Encoder out) {
        out.number(gateway).number(counter);
    }

    public BurnId plus(long burns) {
        return new BurnId(gateway, counter + burns);
    }

    @Override
    public int compareTo(BurnId other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return gateway + "/" + counter;
    }
}
