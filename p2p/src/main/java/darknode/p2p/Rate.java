package darknode.p2p;

/** A token bucket's shape: it holds up to {@code burst} tokens and gains {@code perSecond} of them each second. */
public record Rate(long perSecond, long burst) {
    /** Keeps the buckets' arithmetic, which is in thousandths, far from overflow. */
    public static final long MAX = 1L << 40;

    public Rate {
        if (perSecond < 1 || perSecond > MAX || burst < 1 || burst > MAX) {
            throw new IllegalArgumentException(
                    "a rate and its burst are between 1 and %d, not %d and %d".formatted(MAX, perSecond, burst));
        }
    }
}
