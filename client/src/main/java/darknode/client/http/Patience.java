package darknode.client.http;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * How long to wait for nodes and chains, which offer nothing better than polling.
 *
 * @param watchdog runs before each attempt, and throws if waiting has become pointless
 */
public record Patience(Duration limit, Duration interval, Runnable watchdog) {
    /** Time ran out. */
    public static final class Exhausted extends RuntimeException {
        Exhausted(String message) {
            super(message);
        }
    }

    /** Repeats an attempt until it gives a value. {@code what} completes "waiting for". */
    public <T> T await(String what, Supplier<Optional<T>> attempt) {
        long start = System.nanoTime();
        while (true) {
            watchdog.run();
            Optional<T> result = attempt.get();
            if (result.isPresent()) {
                return result.get();
            }
            if (System.nanoTime() - start > limit.toNanos()) {
                throw new Exhausted("gave up after waiting " + limit.toSeconds() + " s for " + what);
            }
            pause(what);
        }
    }

    public void until(String what, BooleanSupplier condition) {
        await(what, () -> condition.getAsBoolean() ? Optional.of(what) : Optional.empty());
    }

    private void pause(String what) {
        try {
            Thread.sleep(interval);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NodeException("interrupted while waiting for " + what, e);
        }
    }
}
