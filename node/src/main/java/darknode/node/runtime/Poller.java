package darknode.node.runtime;

import darknode.base.Text;
import darknode.chains.ChainException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repeats one errand at an interval, never two at once, and remembers why it fails. */
public final class Poller {
    private static final Logger LOG = LoggerFactory.getLogger(Poller.class);
    private static final Duration RETRY = Duration.ofSeconds(1);

    private final String subject;
    private final Errands errands;
    private final InstantSource clock;
    private final Duration interval;
    private Instant due = Instant.MIN;
    private boolean busy;
    private Optional<String> problem = Optional.empty();

    public Poller(String subject, Errands errands, InstantSource clock, Duration interval) {
        this.subject = subject;
        this.errands = errands;
        this.clock = clock;
        this.interval = interval;
    }

    public boolean isDue() {
        return !busy && !clock.instant().isBefore(due);
    }

    /** Makes the next poll due at once, even if one is under way. */
    public void hurry() {
        due = Instant.MIN;
    }

    /** Starts a poll. {@code done} may throw a {@link ChainException} to refuse what was read. */
    public <T> void start(Supplier<T> call, Consumer<T> done) {
        busy = true;
        due = clock.instant().plus(interval);
        errands.run(call, result -> finish(() -> done.accept(result)), this::fail);
    }

    public Optional<String> problem() {
        return problem;
    }

    private void finish(Runnable apply) {
        // First, so that what was read may start the next poll.
        busy = false;
        try {
            apply.run();
        } catch (ChainException e) {
            fail(e);
            return;
        }
        if (problem.isPresent()) {
            LOG.info("{} works again", subject);
        }
        problem = Optional.empty();
    }

    private void fail(ChainException failure) {
        busy = false;
        due = clock.instant().plus(RETRY);
        String reason = Text.printable(String.valueOf(failure.getMessage()));
        Optional<String> before = problem;
        problem = Optional.of(subject + ": " + reason);
        if (!problem.equals(before)) {
            LOG.warn("{}: {}", subject, reason);
        }
    }
}
