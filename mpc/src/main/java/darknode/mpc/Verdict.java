package darknode.mpc;

import java.util.List;

/** What a {@link Judge} says about an intent. */
public sealed interface Verdict {
    /** Sign these, in this order. Honest members must arrive at the same list. */
    record Accept(List<Target> targets) implements Verdict {
        public Accept {
            targets = List.copyOf(targets);
        }
    }

    record Refuse(String reason) implements Verdict {}

    /** This member may be lagging. It is asked again for a while, and then refuses. */
    record NotYet(String reason) implements Verdict {}
}
