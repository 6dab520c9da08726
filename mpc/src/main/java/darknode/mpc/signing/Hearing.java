package darknode.mpc.signing;

import darknode.mpc.Target;
import darknode.mpc.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Puts the items of a binding to this member's judge, until each is accepted or refused. */
final class Hearing {
    private final Court court;
    private final List<Binding.Item> items;
    private final Instant deadline;
    private final Map<Integer, List<Target>> accepted = new TreeMap<>();
    private final Map<Integer, Signing.Refusal> refused = new TreeMap<>();

    Hearing(Court court, List<Binding.Item> items, Instant deadline) {
        this.court = court;
        this.items = items;
        this.deadline = deadline;
    }

    /** Asks about the open items, and says whether none is left. */
    boolean concludes(Instant now) {
        for (int item = 0; item < items.size(); item++) {
            if (!accepted.containsKey(item) && !refused.containsKey(item)) {
                ask(item, now);
            }
        }
        return accepted.size() + refused.size() == items.size();
    }

    List<Signing.Refusal> refusals() {
        return List.copyOf(refused.values());
    }

    List<Target> targets() {
        return accepted.values().stream().flatMap(List::stream).toList();
    }

    private void ask(int item, Instant now) {
        Binding.Item proposed = items.get(item);
        switch (court.verdict(proposed.intent())) {
            case Verdict.Accept(List<Target> targets)
            when Binding.Item.of(proposed.intent(), targets).equals(proposed) -> accepted.put(item, targets);
            case Verdict.Accept _ -> refuse(item, "this member computes other digests for the intent");
            case Verdict.Refuse(String reason) -> refuse(item, reason);
            case Verdict.NotYet(String reason) -> {
                if (!now.isBefore(deadline)) {
                    refuse(item, reason);
                }
            }
        }
    }

    private void refuse(int item, String reason) {
        refused.put(item, new Signing.Refusal(item, reason));
    }
}
