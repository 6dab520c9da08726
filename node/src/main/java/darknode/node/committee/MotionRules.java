package darknode.node.committee;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.bridge.schedule.Schedule;
import darknode.contracts.RegistryLimits;
import darknode.contracts.RegistryState;
import darknode.mpc.Committee;
import java.util.Optional;
import java.util.stream.Stream;

/** Which motions make sense against one state of the registry. */
record MotionRules(Bytes32 network, RegistryState state) {
    /** Why a motion that was once good has been carried out or overtaken. */
    Optional<String> lapse(Motion motion) {
        if (state.schedules().isEmpty() || state.epoch() == 0) {
            return Optional.of("the network is not founded yet");
        }
        if (motion.epoch() != state.epoch()) {
            return Optional.of("it is for epoch " + motion.epoch() + ", and this is epoch " + state.epoch());
        }
        return switch (motion.subject()) {
            case Subject.Reshare _, Subject.Rotate _ -> Optional.empty();
            case Subject.Recover recover ->
                unless(
                        state.recovery().isEmpty()
                                ? recover.number() == state.recoveries()
                                : announcement(recover).isPresent(),
                        "another recovery is announced, or this one was vetoed");
            case Subject.Fees fees -> unless(fees.number() == state.schedules().size(), "it is not the next schedule");
            case Subject.Veto veto ->
                unless(
                        state.recovery()
                                .filter(recovery -> recovery.number() == veto.number())
                                .isPresent(),
                        "no such recovery is announced");
        };
    }

    Optional<String> objection(Motion motion) {
        return lapse(motion).or(() -> switch (motion.subject()) {
            case Subject.Change change -> objection(change.slate()).or(() -> obstacle(change));
            case Subject.Fees fees -> scheduleObjection(fees.schedule());
            case Subject.Veto _ -> Optional.empty();
        });
    }

    /** The registry's announcement of exactly this recovery. */
    Optional<RegistryState.Recovery> announcement(Subject.Recover recover) {
        return state.recovery()
                .filter(announced -> announced.number() == recover.number()
                        && recover.slate().is(announced.members(), announced.epochKeys()));
    }

    boolean hasMatured(Subject.Recover recover) {
        return announcement(recover)
                .filter(announced -> !state.block().time().isBefore(announced.notBefore()))
                .isPresent();
    }

    private Optional<String> obstacle(Subject.Change change) {
        if (change instanceof Subject.Rotate && !change.slate().members().equals(state.members())) {
            return Optional.of("a rotation keeps the members; change them first, and then rotate");
        }
        try {
            int keys = change.succession(network, state).incomingKeyCount();
            // Only a rotation adds keys, and after one the registry's list has a separator between the schemes.
            int room = RegistryLimits.MAX_GROUP_KEYS - 1;
            return unless(
                    !(change instanceof Subject.Rotate) || keys <= room,
                    "the registry holds at most %d keys, not %d".formatted(room, keys));
        } catch (IllegalArgumentException tooLarge) {
            return Optional.of(String.valueOf(tooLarge.getMessage()));
        }
    }

    private Optional<String> objection(Slate slate) {
        int size = slate.nominees().size();
        if (size < Committee.MIN_SIZE || size > Committee.MAX_SIZE) {
            return Optional.of(
                    "a committee has %d to %d members, not %d".formatted(Committee.MIN_SIZE, Committee.MAX_SIZE, size));
        }
        if (Stream.concat(slate.members().stream(), slate.epochKeys().stream())
                        .distinct()
                        .count()
                != 2L * size) {
            return Optional.of("a key is listed twice");
        }
        if (slate.absent().size() > slate.committee().faults()) {
            return Optional.of(
                    "too many of those who stay did not answer; start their nodes or remove them: " + slate.absent());
        }
        return slate.nominees().stream()
                .flatMap(nominee -> objection(nominee).stream())
                .findFirst();
    }

    // Whoever names a member's epoch key can read that member's share.
    private Optional<String> objection(Nominee nominee) {
        int seat = state.members().indexOf(nominee.identity());
        if (seat >= 0 == nominee instanceof Nominee.Joining) {
            return Optional.of(
                    nominee.identity() + (seat >= 0 ? " is a member already" : " is no member, and has no card"));
        }
        boolean ownKey = switch (nominee) {
            case Nominee.Joining joining -> joining.card().isSigned();
            case Nominee.Renewing renewing -> renewing.isSignedFor(network, state.epoch() + 1);
            case Nominee.Absent absent ->
                absent.epochKey().equals(state.epochKeys().get(seat));
        };
        return unless(ownKey, nominee.identity() + " did not choose the epoch key that is listed for it");
    }

    // Members abstain under a schedule that they cannot follow, so one such would stop the bridge.
    private Optional<String> scheduleObjection(Bytes content) {
        try {
            return unless(
                    Schedule.decode(content)
                            .continues(
                                    Schedule.decode(state.schedules().getLast().content())),
                    "a schedule must keep every asset, chain and gateway of the one before it");
        } catch (DecodeException e) {
            return Optional.of("this version cannot read the schedule: " + e.getMessage());
        }
    }

    private static Optional<String> unless(boolean good, String objection) {
        return good ? Optional.empty() : Optional.of(objection);
    }
}
