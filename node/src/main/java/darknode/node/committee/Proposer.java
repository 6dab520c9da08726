package darknode.node.committee;

import darknode.base.Bytes32;
import darknode.bridge.schedule.Schedule;
import darknode.contracts.RegistryState;
import darknode.node.network.Registry;
import darknode.node.runtime.Refusal;
import darknode.node.runtime.Turns;
import darknode.node.signing.Seat;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Makes and approves motions in the name of this node's operator. Whatever cannot be done is a {@link Refusal}. */
public final class Proposer {
    private final Seat seat;
    private final Registry registry;
    private final Docket docket;
    private final RollCall rollCall;
    private final Turns turns;

    Proposer(Seat seat, Registry registry, Docket docket, RollCall rollCall, Turns turns) {
        this.seat = seat;
        this.registry = registry;
        this.docket = docket;
        this.rollCall = rollCall;
        this.turns = turns;
    }

    /** Proposing a motion also approves it. Each of these gives its id. */
    public CompletableFuture<Bytes32> propose(Reshuffle wish) {
        return propose(wish, docket::draft);
    }

    CompletableFuture<Bytes32> propose(Reshuffle wish, Function<Subject, Motion> drafting) {
        RegistryState state = stateAsMember();
        CompletableFuture<Bytes32> id = new CompletableFuture<>();
        rollCall.start(state, wish.staying(state), staying -> {
            try {
                if (registry.epoch() != state.epoch()) {
                    throw Refusal.unavailable("a new epoch has just begun; look at it, and propose again");
                }
                Bytes32 filed = docket.approve(drafting.apply(wish.subject(staying, state)), seat.identity())
                        .id();
                turns.afterCommit(() -> id.complete(filed));
            } catch (Refusal refusal) {
                id.completeExceptionally(refusal);
            }
        });
        return id;
    }

    public Bytes32 proposeFees(Schedule schedule) {
        return move(new Subject.Fees(stateAsMember().schedules().size(), schedule.encode()));
    }

    public Bytes32 proposeVeto() {
        return move(new Subject.Veto(stateAsMember()
                .recovery()
                .orElseThrow(() -> Refusal.invalid("the registry's final state shows no recovery to veto"))
                .number()));
    }

    public void approve(Bytes32 id) {
        stateAsMember();
        docket.approve(
                docket.all().stream()
                        .filter(filing -> filing.id().equals(id))
                        .findFirst()
                        .orElseThrow(() -> Refusal.invalid("this node knows no open motion " + id))
                        .motion(),
                seat.identity());
    }

    private Bytes32 move(Subject subject) {
        return docket.approve(docket.draft(subject), seat.identity()).id();
    }

    private RegistryState stateAsMember() {
        RegistryState state = registry.state()
                .filter(read -> read.epoch() > 0)
                .orElseThrow(() -> Refusal.unavailable("this node has not seen the committee's key yet"));
        if (!state.members().contains(seat.identity().publicKey())) {
            throw Refusal.invalid("this node is no member of the sitting committee, so its operator has no vote");
        }
        return state;
    }
}
