package darknode.node.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Simulated time. Tasks run in the order of their times, and then of their submission. */
final class Timeline implements InstantSource {
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    private final Queue<Task> tasks =
            new PriorityQueue<>(Comparator.comparingLong(Task::millis).thenComparingLong(Task::number));
    private long millis;
    private long submitted;

    private record Task(long millis, long number, Runnable action) {}

    @Override
    public Instant instant() {
        return START.plusMillis(millis);
    }

    Duration elapsed() {
        return Duration.ofMillis(millis);
    }

    void after(Duration delay, Runnable action) {
        tasks.add(new Task(millis + delay.toMillis(), submitted++, action));
    }

    void every(Supplier<Duration> pause, Runnable action) {
        after(pause.get(), () -> {
            action.run();
            every(pause, action);
        });
    }

    /** Says whether the condition came true in time. It is tested a few times a second. */
    boolean runUntil(BooleanSupplier condition, Duration limit) {
        long end = millis + limit.toMillis();
        while (!condition.getAsBoolean()) {
            if (millis >= end) {
                return false;
            }
            run(Duration.ofMillis(250));
        }
        return true;
    }

    void run(Duration period) {
        long end = millis + period.toMillis();
        while (!tasks.isEmpty() && tasks.element().millis() <= end) {
            Task next = tasks.remove();
            millis = next.millis();
            next.action().run();
        }
        millis = end;
    }
}
