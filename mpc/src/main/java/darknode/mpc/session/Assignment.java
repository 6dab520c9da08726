package darknode.mpc.session;

import darknode.mpc.Context;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Recipient;
import darknode.mpc.dealing.Step;
import darknode.mpc.dealing.Task;
import java.util.List;
import java.util.function.Supplier;

/**
 * A step of a session, and where its dealings come from.
 *
 * @param tasks what this member deals if it is asked to; none if the dealers are outside the session
 * @param deliveries the dealings that have come from outside so far, in a list that only grows
 */
public record Assignment(Step step, List<Task> tasks, Supplier<List<Dealing>> deliveries) {
    public static Assignment amongMembers(
            Context context, Roster roster, int number, List<Recipient> recipients, List<Task> tasks) {
        List<Operation> operations = tasks.stream().map(Task::operation).toList();
        return new Assignment(
                new Step(context, context.committee(), roster.id(), number, recipients, operations), tasks, List::of);
    }

    public static Assignment fromOutside(Step step, Supplier<List<Dealing>> deliveries) {
        return new Assignment(step, List.of(), deliveries);
    }
}
