package darknode.node.runtime;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** A token bucket for each of some sources, kept as the time at which it will be full again. */
public final class Allowance<S> {
    // A source that is forgotten gains only a fresh burst.
    private static final int MAX_SOURCES = 4096;

    private final InstantSource clock;
    private final Duration refill;
    private final Duration whole;
    private final SequencedMap<S, Instant> fullAt = new LinkedHashMap<>();

    /** One token comes back in each {@code refill}. */
    public Allowance(InstantSource clock, Duration refill, int burst) {
        this.clock = clock;
        this.refill = refill;
        this.whole = refill.multipliedBy(burst);
    }

    /** Says whether the source had that many tokens. */
    public synchronized boolean take(S source, long tokens) {
        Instant now = clock.instant();
        Instant before = fullAt.getOrDefault(source, now);
        Instant after = (before.isAfter(now) ? before : now).plus(refill.multipliedBy(tokens));
        if (after.isAfter(now.plus(whole))) {
            return false;
        }
        fullAt.putLast(source, after);
        if (fullAt.size() > MAX_SOURCES) {
            fullAt.pollFirstEntry();
        }
        return true;
    }
}
