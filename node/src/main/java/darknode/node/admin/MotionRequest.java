package darknode.node.admin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.renvm.Origin;
import darknode.bridge.schedule.Schedule;
import darknode.contracts.RegistryState;
import darknode.mpc.Committee;
import darknode.node.committee.Proposer;
import darknode.node.committee.Reshuffle;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.http.FieldException;
import darknode.node.http.JsonField;
import darknode.node.runtime.Refusal;
import darknode.node.status.PeerStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * A request for a motion, checked against one state of the registry.
 *
 * @param change what the operator is shown beforehand
 * @param filing makes the motion, in one of the member's turns
 */
record MotionRequest(ChangeView change, Function<Proposer, CompletableFuture<Bytes32>> filing) {
    static MotionRequest read(JsonField body, CommitteeView.Snapshot seen, Map<String, Origin> origins) {
        RegistryState state = seen.state();
        if (!seen.status().member()) {
            throw Refusal.invalid("this node is an observer, so its operator has no vote");
        }
        return switch (body.get("kind").text()) {
            case "reshare" -> reshuffle(Reshuffle.Kind.RESHARE, body, seen);
            case "rotate" -> reshuffle(Reshuffle.Kind.ROTATE, body, seen);
            case "recover" -> reshuffle(Reshuffle.Kind.RECOVER, body, seen);
            case "fees" ->
                fees(
                        FeeChanges.apply(
                                each(body.get("fees"), JsonField::text), ChangeView.newestSchedule(state), origins),
                        state);
            case "veto" -> veto(state);
            default -> throw new FieldException("kind", "expected reshare, rotate, recover, fees or veto");
        };
    }

    /** Names all that a preview depends on, so that nothing else is filed than what was shown. */
    static String basis(RegistryState state) {
        return state.epoch() + "/" + state.schedules().size() + "/" + state.recoveries();
    }

    private static MotionRequest fees(Schedule next, RegistryState state) {
        return new MotionRequest(
                ChangeView.of(next, state), proposer -> CompletableFuture.completedFuture(proposer.proposeFees(next)));
    }

    private static MotionRequest veto(RegistryState state) {
        if (state.recovery().isEmpty()) {
            throw Refusal.invalid("the registry's final state shows no recovery to veto");
        }
        return new MotionRequest(
                ChangeView.veto(state), proposer -> CompletableFuture.completedFuture(proposer.proposeVeto()));
    }

    private static MotionRequest reshuffle(Reshuffle.Kind kind, JsonField body, CommitteeView.Snapshot seen) {
        Reshuffle wish = new Reshuffle(
                kind,
                each(body.get("add"), MotionRequest::card),
                Set.copyOf(each(body.get("remove"), key -> key.parse(PublicKey::fromHex))));
        List<PublicKey> members = members(wish, seen.state());
        // Who is absent shows only when the members are asked, so this is a forecast.
        List<PublicKey> unreachable = seen.status().peers().stream()
                .filter(peer -> !peer.connected() && members.contains(peer.identity()))
                .map(PeerStatus::identity)
                .toList();
        ChangeView.Seats seats = ChangeView.Seats.of(members, wish.joining(), unreachable, seen.state());
        return new MotionRequest(ChangeView.of(kind, seats, seen.state()), proposer -> proposer.propose(wish));
    }

    private static List<PublicKey> members(Reshuffle wish, RegistryState state) {
        List<PublicKey> members = new ArrayList<>(wish.staying(state));
        for (Manifest.Member card : wish.joining()) {
            if (state.members().contains(card.identity()) || members.contains(card.identity())) {
                throw Refusal.invalid(card.identity() + " is a member already, or its card is given twice");
            }
            members.add(card.identity());
        }
        if (members.size() < Committee.MIN_SIZE || members.size() > Committee.MAX_SIZE) {
            throw Refusal.invalid("a committee has %d to %d members, and this would have %d"
                    .formatted(Committee.MIN_SIZE, Committee.MAX_SIZE, members.size()));
        }
        return members;
    }

    private static Manifest.Member card(JsonField json) {
        return new Manifest.Member(
                json.get("identity").parse(PublicKey::fromHex),
                json.get("epochKey").parse(PublicKey::fromHex),
                json.get("address").parse(HostPort::parse),
                json.get("signature").optional(text -> Decoder.decode(Bytes.fromHex(text), Signature::read)));
    }

    private static <T> List<T> each(JsonField list, Function<JsonField, T> reader) {
        return list.isAbsent() ? List.of() : list.items().stream().map(reader).toList();
    }
}
