package darknode.node.admin;

import darknode.base.curve.PublicKey;
import darknode.bridge.schedule.Schedule;
import darknode.contracts.RegistryState;
import darknode.mpc.Committee;
import darknode.node.committee.Nominee;
import darknode.node.committee.Reshuffle;
import darknode.node.committee.Slate;
import darknode.node.committee.Subject;
import darknode.node.config.Manifest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a motion would change, for the operator who is to approve it.
 *
 * @param kind reshare, refresh, rotate, recover, fees or veto
 * @param committee the next one; for a veto, the one that it stops
 */
record ChangeView(String kind, Optional<Seats> committee, Optional<Fees> fees) {
    /** A newcomer's address is the one on its card. The registry holds none. */
    record Newcomer(PublicKey identity, Optional<String> address) {}

    /**
     * A committee, against the sitting one.
     *
     * @param absent those who stay, did not answer, and so keep their old epoch key
     */
    record Seats(
            List<PublicKey> members,
            List<Newcomer> joining,
            List<PublicKey> leaving,
            List<PublicKey> staying,
            List<PublicKey> absent,
            int size,
            int faults,
            int quorum) {
        static Seats of(
                List<PublicKey> members, List<Manifest.Member> cards, List<PublicKey> absent, RegistryState state) {
            Committee next = new Committee(members);
            return new Seats(
                    members,
                    members.stream()
                            .filter(member -> !state.members().contains(member))
                            .map(member -> new Newcomer(member, addressOf(member, cards)))
                            .toList(),
                    state.members().stream()
                            .filter(member -> !next.contains(member))
                            .toList(),
                    state.members().stream().filter(next::contains).toList(),
                    absent,
                    next.size(),
                    next.faults(),
                    next.quorum());
        }

        static Seats of(RegistryState.Recovery recovery, RegistryState state) {
            return of(recovery.members(), List.of(), List.of(), state);
        }

        private static Seats of(Slate slate, RegistryState state) {
            List<Manifest.Member> cards = slate.nominees().stream()
                    .flatMap(nominee ->
                            nominee instanceof Nominee.Joining joining ? Stream.of(joining.card()) : Stream.empty())
                    .toList();
            return of(slate.members(), cards, slate.absent(), state);
        }

        private static Optional<String> addressOf(PublicKey member, List<Manifest.Member> cards) {
            return cards.stream()
                    .filter(card -> card.identity().equals(member))
                    .findFirst()
                    .map(card -> card.address().toString());
        }
    }

    /** Against the newest schedule, whether or not that is in force yet. */
    record Fees(List<FeeChanges.Difference> differences, long noticeSeconds) {}

    static ChangeView of(Subject subject, RegistryState state) {
        return switch (subject) {
            case Subject.Reshare(Slate slate) -> of(Reshuffle.Kind.RESHARE, Seats.of(slate, state), state);
            case Subject.Rotate(Slate slate) -> of(Reshuffle.Kind.ROTATE, Seats.of(slate, state), state);
            case Subject.Recover recover -> of(Reshuffle.Kind.RECOVER, Seats.of(recover.slate(), state), state);
            case Subject.Fees fees -> of(Schedule.decode(fees.schedule()), state);
            case Subject.Veto _ -> veto(state);
        };
    }

    static ChangeView of(Reshuffle.Kind kind, Seats seats, RegistryState state) {
        boolean refresh = kind == Reshuffle.Kind.RESHARE && seats.members().equals(state.members());
        return new ChangeView(
                refresh ? "refresh" : kind.name().toLowerCase(Locale.ROOT), Optional.of(seats), Optional.empty());
    }

    static ChangeView of(Schedule next, RegistryState state) {
        Fees fees = new Fees(
                FeeChanges.between(newestSchedule(state), next), state.notice().toSeconds());
        return new ChangeView("fees", Optional.empty(), Optional.of(fees));
    }

    static ChangeView veto(RegistryState state) {
        return new ChangeView("veto", state.recovery().map(recovery -> Seats.of(recovery, state)), Optional.empty());
    }

    static Schedule newestSchedule(RegistryState state) {
        return Schedule.decode(state.schedules().getLast().content());
    }
}
