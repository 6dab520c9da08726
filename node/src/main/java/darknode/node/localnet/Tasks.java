package darknode.node.localnet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;

/** Blocking steps that run side by side. Closing interrupts those that are left, and waits for them to end. */
final class Tasks implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** Starts a step. The supplier waits for its result, or throws what it threw. */
    <T> Supplier<T> start(Callable<T> step) {
        Future<T> result = threads.submit(step);
        return () -> join(result);
    }

    /** Takes a step for each item, all at once, and waits for them. */
    <T, R> List<R> each(List<T> items, Function<T, R> step) {
        List<Supplier<R>> started =
                items.stream().map(item -> start(() -> step.apply(item))).toList();
        return started.stream().map(Supplier::get).toList();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        threads.close();
    }

    private static <T> T join(Future<T> result) {
        try {
            return result.get();
        } catch (ExecutionException e) {
            throw switch (e.getCause()) {
                case RuntimeException failure -> failure;
                case IOException failure -> new UncheckedIOException(failure);
                case null, default -> new LocalnetException("a step failed: " + e.getCause(), e);
            };
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LocalnetException("interrupted", e);
        }
    }
}
