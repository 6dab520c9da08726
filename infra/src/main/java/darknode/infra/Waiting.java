package darknode.infra;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for other processes, which offer nothing better than polling. */
final class Waiting {
    private static final Duration INTERVAL = Duration.ofMillis(25);

    private Waiting() {}

    /** Whether the condition came true in time. */
    static boolean until(BooleanSupplier condition, Duration limit) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > limit.toNanos()) {
                return false;
            }
            try {
                Thread.sleep(INTERVAL);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InfraException("interrupted", e);
            }
        }
        return true;
    }
}
