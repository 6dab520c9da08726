package darknode.node.daemon;

import java.time.Instant;
import java.time.InstantSource;

/**
 * The time of day when the node started, plus the time since. Setting the system's clock fires or stalls no timeout.
 */
final class SteadyClock implements InstantSource {
    private final Instant start = Instant.now();
    private final long startNanos = System.nanoTime();

    @Override
    public Instant instant() {
        return start.plusNanos(System.nanoTime() - startNanos);
    }
}
