package darknode.mpc.session;

import java.time.Duration;
import java.time.Instant;

/** Says when to repeat something: after a first wait, and then ever more rarely. */
public final class Backoff {
    // Bounds how long a healed link stays unused.
    private static final int MAX_DOUBLINGS = 2;

    private final Duration first;
    private Instant due;
    private int doublings;

    public Backoff(Duration first, Instant now) {
        this.first = first;
        this.due = now.plus(first);
    }

    public void restart(Instant now) {
        doublings = 0;
        due = now.plus(first);
    }

    /** True once for each wait that has passed. */
    public boolean fires(Instant now) {
        if (now.isBefore(due)) {
            return false;
        }
        doublings = Math.min(doublings + 1, MAX_DOUBLINGS);
        due = now.plus(first.multipliedBy(1L << doublings));
        return true;
    }
}
