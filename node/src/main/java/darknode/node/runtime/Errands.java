package darknode.node.runtime;

import darknode.chains.ChainException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes blocking calls on a worker, and hands each result back in a turn. */
public final class Errands {
    private static final Logger LOG = LoggerFactory.getLogger(Errands.class);

    private final Turns turns;
    private final Executor worker;

    public Errands(Turns turns, Executor worker) {
        this.turns = turns;
        this.worker = worker;
    }

    public <T> void run(Supplier<T> call, Consumer<T> done, Consumer<ChainException> failed) {
        turns.afterCommit(() -> worker.execute(() -> turns.execute(attempt(call, done, failed))));
    }

    private static <T> Runnable attempt(Supplier<T> call, Consumer<T> done, Consumer<ChainException> failed) {
        try {
            T result = call.get();
            return () -> done.accept(result);
        } catch (ChainException e) {
            return () -> failed.accept(e);
        } catch (RuntimeException e) {
            // Whatever one chain's node answers, it must not stop the work on other chains.
            LOG.debug("A chain call failed in an unforeseen way", e);
            return () -> failed.accept(new ChainException("the chain node's answer could not be used: " + e, e));
        }
    }
}
