package darknode.node.runtime;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** Says "now" at most once in a period. */
public final class Interval {
    private final InstantSource clock;
    private final Duration period;
    private Instant next = Instant.MIN;

    public Interval(InstantSource clock, Duration period) {
        this.clock = clock;
        this.period = period;
    }

    public boolean elapsed() {
        Instant now = clock.instant();
        if (now.isBefore(next)) {
            return false;
        }
        next = now.plus(period);
        return true;
    }
}
