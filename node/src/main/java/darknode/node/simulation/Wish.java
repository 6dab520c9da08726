package darknode.node.simulation;

import darknode.base.Bytes32;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.contracts.RegistryState;
import darknode.node.committee.Proposer;
import darknode.node.committee.Reshuffle;
import darknode.node.committee.Subject;
import darknode.node.simulation.check.Facts;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A change that the operators have agreed on among themselves. */
record Wish(Subject.Topic topic, List<Machine> newcomers, Function<Proposer, CompletableFuture<Bytes32>> proposal) {
    static final Wish REFRESH = reshare(List.of(), List.of());
    static final Wish ROTATION = reshuffle(Subject.Topic.COMMITTEE, Reshuffle.Kind.ROTATE, List.of(), List.of());
    static final Wish VETO = new Wish(
            Subject.Topic.VETO, List.of(), proposer -> CompletableFuture.completedFuture(proposer.proposeVeto()));

    static Wish reshare(List<Machine> joining, List<Machine> leaving) {
        return reshuffle(Subject.Topic.COMMITTEE, Reshuffle.Kind.RESHARE, joining, leaving);
    }

    static Wish recover(List<Machine> joining, List<Machine> leaving) {
        return reshuffle(Subject.Topic.RECOVERY, Reshuffle.Kind.RECOVER, joining, leaving);
    }

    /** Doubles each coin's network fee, and the minimum of each asset that starts on a host. */
    static Wish dearerFees(World world) {
        return terms(world, Wish::dearer);
    }

    static Wish terms(World world, UnaryOperator<Terms> change) {
        return new Wish(
                Subject.Topic.FEES,
                List.of(),
                proposer -> CompletableFuture.completedFuture(proposer.proposeFees(new Schedule(
                        world.assets().stream().map(Facts::terms).map(change).toList()))));
    }

    /** A number that rises when the registry takes such a change. */
    long countIn(RegistryState state) {
        return switch (topic) {
            case COMMITTEE, RECOVERY -> state.epoch();
            case FEES -> state.schedules().size();
            case VETO -> state.recovery().isEmpty() ? 1 : 0;
        };
    }

    private static Wish reshuffle(
            Subject.Topic topic, Reshuffle.Kind kind, List<Machine> joining, List<Machine> leaving) {
        Reshuffle reshuffle = new Reshuffle(
                kind,
                joining.stream().map(Machine::card).toList(),
                leaving.stream().map(Machine::key).collect(Collectors.toSet()));
        return new Wish(topic, joining, proposer -> proposer.propose(reshuffle));
    }

    private static Terms dearer(Terms terms) {
        return new Terms(
                terms.asset(),
                terms.chain(),
                terms.networkFee().times(2),
                terms.minimum().times(terms.isHosted() ? 2 : 1),
                terms.dust(),
                terms.payable(),
                terms.limits(),
                terms.gateways(),
                terms.destinations());
    }
}
