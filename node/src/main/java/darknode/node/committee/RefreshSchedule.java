package darknode.node.committee;

import darknode.base.curve.PublicKey;
import darknode.node.network.Registry;
import darknode.node.runtime.Interval;
import darknode.node.runtime.Refusal;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
    private Optional<Motion> drafted = Optional.empty();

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
                        proposer.propose(Reshuffle.REFRESH, this::draft).whenComplete((_, failure) -> report(failure));
            }
            drafted.filter(own -> own.epoch() == registry.epoch()).ifPresent(this::joinBest);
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

    // The first serial, so that whatever an operator proposes comes after it.
    private Motion draft(Subject refresh) {
        drafted = Optional.of(new Motion(registry.epoch(), 0, refresh));
        return drafted.orElseThrow();
    }

    // Members who heard different answers make different motions. None is joined that passes off as absent a member who
    // answered here.
    private void joinBest(Motion own) {
        docket.all().stream()
                .filter(filing -> isRefresh(filing) && absentees(own).containsAll(absentees(filing.motion())))
                .min(Comparator.comparingInt(
                                (Filing filing) -> absentees(filing.motion()).size())
                        .thenComparing(Filing::id))
                .filter(best -> !docket.approvedHere(Subject.Topic.COMMITTEE).equals(Optional.of(best)))
                .ifPresent(best -> proposer.approve(best.id()));
    }

    private boolean isRefresh(Filing filing) {
        return filing.motion().serial() == 0 && filing.motion().isRefreshOf(registry.committee());
    }

    private static List<PublicKey> absentees(Motion motion) {
        return motion.slate().orElseThrow().absent();
    }

    private static void report(@Nullable Throwable failure) {
        if (failure != null) {
            LOG.warn("The scheduled refresh waits: {}", failure.getMessage());
        }
    }
}
