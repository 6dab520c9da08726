package darknode.mpc;

import java.time.Duration;
import java.util.stream.Stream;

/**
 * Timing and stock. None of these bears on safety. Waits and timeouts are starting values that double after failures.
 *
 * @param batch presignatures made at a time when no larger request waits
 * @param lowStock a new batch is started when fewer presignatures than this are left; 0 makes them only on demand
 * @param joinWait how long a coordinator that has a quorum waits for the other members
 * @param resendAfter how long a member waits for progress before it repeats itself and asks others to
 * @param stepTimeout how long a step of a session or a binding may take before it is abandoned
 * @param judgeWait how long a judge may answer "not yet"
 * @param requestTimeout how long a requested intent is tried in all
 */
public record Settings(
        int batch,
        int lowStock,
        Duration joinWait,
        Duration resendAfter,
        Duration stepTimeout,
        Duration judgeWait,
        Duration requestTimeout) {
    /** The most targets in an intent, and so the most presignatures in a session. */
    public static final int MAX_TARGETS = 128;

    /** With {@link #MAX_TARGETS}, this keeps a binding near 2 MB. */
    public static final int MAX_INTENT_BYTES = 16 * 1024;

    public Settings {
        if (batch < 1 || batch > MAX_TARGETS || lowStock < 0 || lowStock > batch) {
            throw new IllegalArgumentException(
                    "the batch must be from 1 to " + MAX_TARGETS + ", and the low stock from 0 to the batch");
        }
        if (!Stream.of(joinWait, resendAfter, stepTimeout, judgeWait, requestTimeout)
                .allMatch(Duration::isPositive)) {
            throw new IllegalArgumentException("waits and timeouts must be positive");
        }
    }

    public static Settings defaults() {
        return new Settings(
                8,
                4,
                Duration.ofMillis(200),
                Duration.ofSeconds(1),
                Duration.ofSeconds(8),
                Duration.ofSeconds(3),
                Duration.ofSeconds(60));
    }

    public Settings withStock(int newBatch, int newLowStock) {
        return new Settings(newBatch, newLowStock, joinWait, resendAfter, stepTimeout, judgeWait, requestTimeout);
    }
}
