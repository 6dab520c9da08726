package darknode.mpc.dealing;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import java.util.Optional;

/** The ways to cheat while dealing that leave proof. */
public sealed interface Misdeal extends Accusation {
    record Invalid(Step step, Dealing dealing) implements Misdeal {
        public static Invalid read(Decoder in) {
            return new Invalid(Step.read(in), Dealing.read(in));
        }

        @Override
        public void write(Encoder out) {
            out.value(step, Step::write).value(dealing, Dealing::write);
        }

        @Override
        public Optional<Finding> examine(Context context) {
            return step.belongsTo(context)
                            && dealing.isSigned(step)
                            && dealing.check(step).isEmpty()
                    ? blame(step.dealers(), dealing.dealer(), "signed an invalid dealing")
                    : Optional.empty();
        }
    }

    record Twice(Step step, Dealing first, Dealing second) implements Misdeal {
        public static Twice read(Decoder in) {
            return new Twice(Step.read(in), Dealing.read(in), Dealing.read(in));
        }

        @Override
        public void write(Encoder out) {
            out.value(step, Step::write).value(first, Dealing::write).value(second, Dealing::write);
        }

        @Override
        public Optional<Finding> examine(Context context) {
            boolean rivals = first.dealer() == second.dealer() && !first.body().equals(second.body());
            return step.belongsTo(context) && rivals && first.isSigned(step) && second.isSigned(step)
                    ? blame(step.dealers(), first.dealer(), "signed two dealings for one step")
                    : Optional.empty();
        }
    }

    /** A signed complaint always convicts one of the two. */
    record Disputed(Step step, Complaint complaint) implements Misdeal {
        public static Disputed read(Decoder in) {
            return new Disputed(Step.read(in), Complaint.read(in));
        }

        @Override
        public void write(Encoder out) {
            out.value(step, Step::write).value(complaint, Complaint::write);
        }

        @Override
        public Optional<Finding> examine(Context context) {
            if (!step.belongsTo(context) || !complaint.isSigned(step)) {
                return Optional.empty();
            }
            Optional<Contents> contents = complaint.dealing().check(step);
            if (contents.isEmpty()) {
                return new Invalid(step, complaint.dealing()).examine(context);
            }
            return complaint.isTrue(step, contents.get())
                    ? blame(step.dealers(), complaint.dealing().dealer(), "dealt a bad share")
                    : blame(context.committee(), complaint.complainer(), "made a false complaint");
        }
    }

    private static Optional<Finding> blame(Committee committee, int member, String offence) {
        return Optional.of(new Finding(committee.member(member), offence));
    }
}
