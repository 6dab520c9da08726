package darknode.p2p.admission;

import darknode.p2p.Rate;

/** Starts full. Times are in milliseconds. */
public final class TokenBucket {
    private static final long PARTS_PER_TOKEN = 1000;

    private final Rate rate;
    private long parts;
    private long filledAt;

    public TokenBucket(Rate rate, long now) {
        this.rate = rate;
        this.parts = rate.burst() * PARTS_PER_TOKEN;
        this.filledAt = now;
    }

    public long available(long now) {
        long capacity = rate.burst() * PARTS_PER_TOKEN;
        long elapsed = Math.clamp(now - filledAt, 0, capacity / rate.perSecond() + 1);
        parts = Math.min(capacity, parts + elapsed * rate.perSecond());
        filledAt = now;
        return parts / PARTS_PER_TOKEN;
    }

    /** Takes the tokens if they are all there. */
    public boolean take(long tokens, long now) {
        if (available(now) < tokens) {
            return false;
        }
        parts -= tokens * PARTS_PER_TOKEN;
        return true;
    }
}
