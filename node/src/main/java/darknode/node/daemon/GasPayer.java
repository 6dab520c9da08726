package darknode.node.daemon;

import darknode.node.member.Member;
import darknode.node.submit.Backlog;
import darknode.node.submit.Submitter;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Submits a node's backlog unasked, on a thread of its own, since each transaction is waited for. */
final class GasPayer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(GasPayer.class);
    // A transaction that was not seen mined may still be, so repeating it soon would only pay twice.
    private static final Duration FIRST_RETRY = Duration.ofSeconds(15);
    private static final Duration LONGEST_RETRY = Duration.ofHours(1);

    private final Member member;
    private final Submitter submitter;
    private final Duration interval;
    private final Thread thread = Thread.ofPlatform().name("gas").daemon().unstarted(this::run);

    GasPayer(Member member, Submitter submitter, Duration interval) {
        this.member = member;
        this.submitter = submitter;
        this.interval = interval;
    }

    void start() {
        thread.start();
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void run() {
        try {
            member.whenInformed().get();
            Duration retry = FIRST_RETRY;
            while (true) {
                if (submit(member.ask(Backlog::of).get())) {
                    retry = FIRST_RETRY;
                    Thread.sleep(interval);
                } else {
                    Thread.sleep(retry);
                    retry = Collections.min(List.of(retry.multipliedBy(2), LONGEST_RETRY));
                }
            }
        } catch (InterruptedException _) {
            // The node is stopping.
        } catch (ExecutionException | RuntimeException e) {
            LOG.error("This node submits nothing more until it is restarted; use 'darknode committee submit'", e);
        }
    }

    private boolean submit(Backlog backlog) {
        Submitter.Outcome outcome = submitter.submit(backlog);
        outcome.sent().forEach(sent -> LOG.info("Submitted {} in {}", sent.what(), sent.transaction()));
        outcome.failures().forEach(failure -> LOG.warn("This node {}", failure));
        return outcome.failures().isEmpty();
    }
}
