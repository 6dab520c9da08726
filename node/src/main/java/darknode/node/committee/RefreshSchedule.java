package darknode.node.committee;

import darknode.base.curve.PublicKey;
import darknode.node.network.Registry;
import darknode.node.runtime.Interval;
import darknode.node.runtime.Refusal;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An operator's standing order to propose and approve a refresh whenever the epoch has reached an age. */
final class RefreshSchedule {
    private static final Logger LOG = LoggerFactory.getLogger(RefreshSchedule.class);
    private static final Duration RETRY = Duration.ofMinutes(1);

    private final Duration maxAge;
    private final PublicKey self;
    private final Registry registry;
    private final Docket docket;
    private final Proposer proposer;
    private final Interval proposing;

    RefreshSchedule(
            Duration maxAge, PublicKey self, Registry registry, Docket docket, Proposer proposer, InstantSource clock) {
        this.maxAge = maxAge;
        this.self = self;
        this.registry = registry;
        this.docket = docket;
        this.proposer = proposer;
        this.proposing = new Interval(clock, RETRY);
    }

    void tick() {
        if (!isDue()) {
            return;
        }
        try {
            if (proposing.elapsed()) {
                CompletableFuture<?> _ =
                        proposer.propose(Reshuffle.REFRESH).whenComplete((_, failure) -> report(failure));
            }
            docket.approvedHere(Subject.Topic.COMMITTEE).ifPresent(this::joinBest);
        } catch (Refusal refusal) {
            report(refusal);
        }
    }

    // A new epoch voids every open motion, so the schedule stands back from what the operator has approved.
    private boolean isDue() {
        return registry.state()
                        .filter(state -> state.epoch() > 0
                                && state.members().contains(self)
                                && !state.block()
                                        .time()
                                        .isBefore(state.epochStarted().plus(maxAge)))
                        .isPresent()
                && docket.carried(Subject.Topic.COMMITTEE).isEmpty()
                && Stream.of(Subject.Topic.values())
                        .flatMap(topic -> docket.approvedHere(topic).stream())
                        .allMatch(this::isRefresh);
    }

    // Members who heard different answers make different motions. Each having made its own first, nobody can be
    // passed off as absent.
    private void joinBest(Filing own) {
        docket.all().stream()
                .filter(filing -> isRefresh(filing)
                        && filing.motion().serial() == own.motion().serial())
                .min(Comparator.comparingInt(RefreshSchedule::absentees).thenComparing(Filing::id))
                .filter(best -> !best.id().equals(own.id()))
                .ifPresent(best -> proposer.approve(best.id()));
    }

    private boolean isRefresh(Filing filing) {
        return filing.motion().isRefreshOf(registry.committee());
    }

    private static int absentees(Filing filing) {
        return filing.motion().slate().orElseThrow().absent().size();
    }

    private static void report(@Nullable Throwable failure) {
        if (failure != null) {
            LOG.warn("The scheduled refresh waits: {}", failure.getMessage());
        }
    }
}
