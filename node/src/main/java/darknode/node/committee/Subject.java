package darknode.node.committee;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.contracts.RegistryLimits;
import darknode.contracts.RegistryState;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Succession;

/** What a motion asks for. */
public sealed interface Subject {
    /** Motions on different topics do not compete. */
    enum Topic {
        COMMITTEE,
        RECOVERY,
        FEES,
        VETO
    }

    /** The subjects that start an epoch. */
    sealed interface Change extends Subject {
        Slate slate();

        /** Throws an {@link IllegalArgumentException} if so many keys cannot be handed to so many members. */
        default Succession succession(Bytes32 network, RegistryState state) {
            return new Succession(
                    new Context(network, state.epoch(), new Committee(state.members())),
                    state.groupKeys(),
                    state.schnorrKeys(),
                    state.sharingHash(),
                    new Context(network, state.epoch() + 1, slate().committee()),
                    slate().epochKeys(),
                    this instanceof Rotate);
        }
    }

    /** Shares the same keys among these members. If they are the sitting ones, it is a refresh. */
    record Reshare(Slate slate) implements Change {}

    /** Gives the sitting members a new key of each scheme, and retires the present ones. */
    record Rotate(Slate slate) implements Change {}

    /** A resharing on the word of f+1 members, after the registry's delay. The number is the announcement's. */
    record Recover(long number, Slate slate) implements Change {}

    /** Adds the fee schedule with this number. */
    record Fees(int number, Bytes schedule) implements Subject {}

    /** Cancels the recovery with this number. */
    record Veto(long number) implements Subject {}

    default Topic topic() {
        return switch (this) {
            case Reshare _, Rotate _ -> Topic.COMMITTEE;
            case Recover _ -> Topic.RECOVERY;
            case Fees _ -> Topic.FEES;
            case Veto _ -> Topic.VETO;
        };
    }

    /** How many of the sitting members' operators must approve. */
    default int approvalsNeeded(Committee sitting) {
        return this instanceof Recover || this instanceof Veto ? sitting.faults() + 1 : sitting.quorum();
    }

    static Subject read(Decoder in) {
        return switch (in.u8()) {
            case 1 -> new Reshare(Slate.read(in));
            case 2 -> new Rotate(Slate.read(in));
            case 3 -> new Recover(in.number(), Slate.read(in));
            case 4 -> new Fees(in.number(RegistryLimits.MAX_SCHEDULES), in.bytes(RegistryLimits.MAX_SCHEDULE_BYTES));
            case 5 -> new Veto(in.number());
            default -> throw new DecodeException("this kind of motion is unknown");
        };
    }

    default void write(Encoder out) {
        switch (this) {
            case Reshare(Slate slate) -> out.u8(1).value(slate, Slate::write);
            case Rotate(Slate slate) -> out.u8(2).value(slate, Slate::write);
            case Recover(long number, Slate slate) -> out.u8(3).number(number).value(slate, Slate::write);
            case Fees(int number, Bytes schedule) -> out.u8(4).number(number).bytes(schedule);
            case Veto(long number) -> out.u8(5).number(number);
        }
    }
}
