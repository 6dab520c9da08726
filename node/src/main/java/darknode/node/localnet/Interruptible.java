package darknode.node.localnet;

import darknode.infra.Child;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Turns Ctrl-C and SIGTERM into an interruption, and keeps the JVM alive while the interrupted work cleans up. */
public final class Interruptible {
    // Longer than a process is given to end before it is killed.
    private static final Duration GRACE = Duration.ofSeconds(30);

    private final Thread worker = Thread.currentThread();
    private final CountDownLatch finished = new CountDownLatch(1);
    private boolean exiting;
    private boolean working = true;

    private Interruptible() {}

    /**
     * Runs work on this thread, and then the clean-up, however the work ends. Whoever is listening is told of an
     * interruption here, since the JVM exits before a caller could say so.
     */
    public static <T> T run(Supplier<T> work, Runnable cleanUp, Runnable onInterruption) {
        Interruptible guard = new Interruptible();
        Thread hook = new Thread(guard::interrupt, "interrupt-work");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return work.get();
        } finally {
            guard.finish(cleanUp, onInterruption);
        }
    }

    private synchronized boolean endWork() {
        working = false;
        Thread.interrupted();
        return exiting;
    }

    private void finish(Runnable cleanUp, Runnable onInterruption) {
        boolean interrupted = endWork();
        try {
            if (interrupted) {
                // One that was still starting is on no list yet, and may write to the folder that is about to go.
                Child.stopAttached();
            }
            cleanUp.run();
            if (interrupted) {
                onInterruption.run();
            }
        } finally {
            finished.countDown();
        }
        if (interrupted) {
            // Waits for the exit that is under way. Whatever the work threw came of the interruption, and is no news.
            System.exit(1);
        }
    }

    private void interrupt() {
        synchronized (this) {
            exiting = true;
            if (working) {
                worker.interrupt();
            }
        }
        try {
            if (!finished.await(GRACE.toSeconds(), TimeUnit.SECONDS)) {
                LoggerFactory.getLogger(Interruptible.class).warn("Exiting before the clean-up has finished");
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
