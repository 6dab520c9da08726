package darknode.node.policy;

import darknode.base.Bytes32;
import darknode.bridge.policy.Decision;
import darknode.bridge.policy.Proposal;
import darknode.bridge.policy.TransferPolicy;
import darknode.node.runtime.Errands;
import darknode.node.runtime.TransferLog;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the custom policies on their own thread, and remembers their answers while the transfers are open. */
final class Counsel {
    private static final Logger LOG = LoggerFactory.getLogger(Counsel.class);
    private static final int MAX_UNDER_WAY = 32;
    private static final Duration RETRY = Duration.ofSeconds(5);

    private final List<TransferPolicy> policies;
    private final Supplier<Errands> errands;
    private final InstantSource clock;
    private final Runnable answered;
    private final Map<Bytes32, Decision> answers = new HashMap<>();
    private final Map<Bytes32, Instant> retries = new HashMap<>();
    private final Set<Bytes32> underWay = new HashSet<>();

    Counsel(List<TransferPolicy> policies, Supplier<Errands> errands, InstantSource clock, Runnable answered) {
        this.policies = policies;
        this.errands = errands;
        this.clock = clock;
        this.answered = answered;
    }

    Optional<Decision> on(Proposal transfer) {
        if (policies.isEmpty()) {
            return Optional.of(Decision.approve());
        }
        Bytes32 id = transfer.id();
        boolean due = !answers.containsKey(id) && !clock.instant().isBefore(retries.getOrDefault(id, Instant.MIN));
        if (due && underWay.size() < MAX_UNDER_WAY && underWay.add(id)) {
            errands.get().run(() -> ask(transfer), decision -> hear(id, decision), _ -> hear(id, Optional.empty()));
        }
        return Optional.ofNullable(answers.get(id));
    }

    void keepOnly(Set<Bytes32> open) {
        answers.keySet().retainAll(open);
        retries.keySet().retainAll(open);
    }

    private Optional<Decision> ask(Proposal transfer) {
        try {
            return policies.stream()
                    .map(policy -> Objects.requireNonNull(policy.decide(transfer), "it gave no decision"))
                    .max(Comparator.comparing(Decision::kind));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            TransferLog.about(LOG.atWarn(), transfer::id)
                    .log("A custom policy failed, so the transfer waits: {}", e.toString());
            return Optional.empty();
        }
    }

    private void hear(Bytes32 id, Optional<Decision> decision) {
        underWay.remove(id);
        decision.ifPresentOrElse(
                found -> answers.put(id, found),
                () -> retries.put(id, clock.instant().plus(RETRY)));
        answered.run();
    }
}
