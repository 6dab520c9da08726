package darknode.node.committee;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.contracts.RegistryState;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.network.Registry;
import darknode.node.runtime.Interval;
import darknode.node.runtime.Refusal;
import darknode.node.signing.Seat;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Asks the members who are to stay for their next epoch keys, and answers such calls. */
final class RollCall {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration REPEAT = Duration.ofMillis(500);

    private final Bytes32 network;
    private final Seat seat;
    private final Registry registry;
    private final Outbox outbox;
    private final InstantSource clock;
    private final Interval repeating;
    private Optional<Call> open = Optional.empty();

    private record Call(
            RegistryState state,
            List<PublicKey> staying,
            Map<PublicKey, Nominee> answers,
            Instant deadline,
            Consumer<List<Nominee>> done) {}

    RollCall(Bytes32 network, Seat seat, Registry registry, Outbox outbox, InstantSource clock) {
        this.network = network;
        this.seat = seat;
        this.registry = registry;
        this.outbox = outbox;
        this.clock = clock;
        this.repeating = new Interval(clock, REPEAT);
    }

    /** Gives the nominees, in the same order, to {@code done} in a later turn. */
    void start(RegistryState state, List<PublicKey> staying, Consumer<List<Nominee>> done) {
        if (open.isPresent()) {
            throw Refusal.unavailable("this node is preparing another motion; try again in a few seconds");
        }
        Map<PublicKey, Nominee> answers = new HashMap<>();
        if (staying.contains(outbox.self())) {
            answers.put(outbox.self(), renewal(state.epoch() + 1));
        }
        open = Optional.of(new Call(state, staying, answers, clock.instant().plus(PATIENCE), done));
    }

    // The key is made at the first call, so that no copy of this disk from before then can read the next share.
    void answer(PublicKey caller, Note.KeyWanted wanted) {
        if (wanted.epoch() == registry.epoch() + 1 && registry.committee().contains(outbox.self())) {
            Nominee.Renewing own = renewal(wanted.epoch());
            outbox.send(caller, new Note.KeyOffered(own.epochKey(), own.signature(), own.possession()));
        }
    }

    void heard(PublicKey member, Note.KeyOffered offer) {
        Nominee.Renewing nominee =
                new Nominee.Renewing(member, offer.epochKey(), offer.signature(), offer.possession());
        open.filter(call -> call.staying().contains(member)
                        && nominee.isSignedFor(network, call.state().epoch() + 1))
                .ifPresent(call -> call.answers().putIfAbsent(member, nominee));
    }

    void tick() {
        open.ifPresent(call -> {
            List<PublicKey> silent = call.staying().stream()
                    .filter(member -> !call.answers().containsKey(member))
                    .toList();
            if (silent.isEmpty() || !clock.instant().isBefore(call.deadline())) {
                open = Optional.empty();
                call.done()
                        .accept(call.staying().stream()
                                .map(member -> nominee(call, member))
                                .toList());
            } else if (repeating.elapsed()) {
                silent.forEach(member ->
                        outbox.send(member, new Note.KeyWanted(call.state().epoch() + 1)));
            }
        });
    }

    // A member that offers a key which is not its own alone would spoil every motion, so it counts as silent.
    private static Nominee nominee(Call call, PublicKey member) {
        RegistryState state = call.state();
        return Optional.ofNullable(call.answers().get(member))
                .filter(answer -> isUnique(answer, call))
                .orElseGet(() -> new Nominee.Absent(
                        member, state.epochKeys().get(state.members().indexOf(member))));
    }

    private static boolean isUnique(Nominee answer, Call call) {
        return call.answers().values().stream()
                                .filter(other -> other.epochKey().equals(answer.epochKey()))
                                .count()
                        == 1
                && !call.state().members().contains(answer.epochKey())
                && !call.state().epochKeys().contains(answer.epochKey());
    }

    private Nominee.Renewing renewal(long epoch) {
        return Nominee.Renewing.signed(seat.identity(), seat.secrets().epochKey(epoch), network, epoch);
    }
}
