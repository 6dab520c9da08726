package darknode.node.daemon;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A node's loop, its timer and its workers. A task that fails ends the node, since memory may be ahead of the disk. */
final class Threads implements AutoCloseable {
    // A turn is short, and the database must outlive it. Workers only read chains, and are not waited for.
    private static final Duration LAST_TURN = Duration.ofSeconds(2);

    private final CompletableFuture<Void> stopped;
    private final ScheduledThreadPoolExecutor loop = new ScheduledThreadPoolExecutor(1, named("loop"));
    private final Map<String, ExecutorService> workers = new ConcurrentHashMap<>();

    /** The future is failed with whatever a task throws. No task starts once it is done. */
    Threads(CompletableFuture<Void> stopped) {
        this.stopped = stopped;
        loop.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /** Its queue is bounded by those who fill it: each peer, client and poller waits for its answers. */
    Executor loop() {
        return guarded(loop);
    }

    Executor worker(String name) {
        return guarded(workers.computeIfAbsent(name, _ -> Executors.newSingleThreadExecutor(named(name))));
    }

    /** Repeats a step, with a pause after each has completed. */
    void repeat(Supplier<CompletableFuture<?>> step, Duration pause) {
        Executor later = guarded(task -> {
            Future<?> _ = loop.schedule(task, pause.toMillis(), TimeUnit.MILLISECONDS);
        });
        CompletableFuture<?> _ = step.get().thenRunAsync(() -> repeat(step, pause), later);
    }

    @Override
    public void close() throws InterruptedException {
        stopped.complete(null);
        workers.values().forEach(ExecutorService::shutdownNow);
        loop.shutdown();
        loop.awaitTermination(LAST_TURN.toMillis(), TimeUnit.MILLISECONDS);
    }

    private Executor guarded(Executor executor) {
        return task -> {
            try {
                executor.execute(() -> run(task));
            } catch (RejectedExecutionException _) {
                // The node is stopping, and anything may be cut short by that.
            }
        };
    }

    private void run(Runnable task) {
        try {
            if (!stopped.isDone()) {
                task.run();
            }
        } catch (RuntimeException | Error failure) {
            stopped.completeExceptionally(failure);
        }
    }

    private static ThreadFactory named(String name) {
        return Thread.ofPlatform().name(name).daemon().factory();
    }
}
