package darknode.mpc.keygen;

import darknode.mpc.Scheme;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Task;
import darknode.mpc.session.Assignment;
import darknode.mpc.session.Roster;
import darknode.mpc.session.Stage;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.wire.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The steps of a key session. New keys take two: a masked random sharing for each scheme is made and then unmasked, so
 * that no dealer can steer it. Inherited keys take one more, which chooses among the outgoing members' dealings.
 */
public final class Recipe {
    private static final int NEW_KEY_STEPS = 2;
    private static final int NEW_KEYS = Scheme.values().length;

    private final KeyTerms terms;
    private final Frame frame;
    private final boolean newKey;
    private final Optional<Inheritance> inheritance;

    private Recipe(KeyTerms terms, Frame frame, boolean newKey, Optional<Inheritance> inheritance) {
        this.terms = terms;
        this.frame = frame;
        this.newKey = newKey;
        this.inheritance = inheritance;
    }

    public static Recipe founding(KeyTerms terms) {
        return new Recipe(terms, terms.sessionFrame(), true, Optional.empty());
    }

    static Recipe resharing(Handover handover, Inheritance inheritance) {
        return new Recipe(
                handover.terms(), handover.sessionFrame(), handover.succession().newKey(), Optional.of(inheritance));
    }

    KeyTerms terms() {
        return terms;
    }

    Frame frame() {
        return frame;
    }

    /** A newcomer can check nothing before it has learnt the outgoing commitments. */
    boolean canJoin() {
        return inheritance.map(Inheritance::hasBegun).orElse(true);
    }

    boolean canCoordinate() {
        return inheritance.map(Inheritance::suffices).orElse(true);
    }

    int inheritedSchnorrKeys() {
        return inheritance.map(Inheritance::schnorrKeys).orElse(0);
    }

    int steps() {
        return (newKey ? NEW_KEY_STEPS : 0) + (inheritance.isPresent() ? 1 : 0);
    }

    Assignment assignment(Roster roster, int number, List<Sharing> previous) {
        if (!newKey || number == NEW_KEY_STEPS) {
            return inheritance.orElseThrow().assignment();
        }
        List<Task> tasks = number == 0
                ? Collections.nCopies(NEW_KEYS, Task.random(true))
                : previous.stream().map(Task::unmask).toList();
        return Assignment.amongMembers(terms.context(), roster, number, terms.recipients(), tasks);
    }

    /** The stages that share keys, which is all but the masked one. */
    List<Stage> kept(List<Stage> stages) {
        return newKey ? stages.subList(1, stages.size()) : stages;
    }

    /** Whether a record is of one of this recipe's sessions, and has each kept stage once and in order. */
    boolean yields(KeyRecord record) {
        List<Class<?>> expected = new ArrayList<>();
        if (newKey) {
            expected.add(Operation.Unmask.class);
        }
        inheritance.ifPresent(_ -> expected.add(Operation.Reshare.class));
        return record.roster().order().domain().equals(frame.domain())
                && record.inheritedSchnorrKeys() == inheritedSchnorrKeys()
                && (!newKey || record.parts().getFirst().step().operations().size() == NEW_KEYS)
                && expected.equals(record.parts().stream()
                        .map(part -> part.step().operations().getFirst().getClass())
                        .toList());
    }
}
