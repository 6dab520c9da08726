package darknode.node.policy;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.policy.Decision;
import darknode.bridge.policy.Proposal;
import darknode.node.config.PolicyConfig;
import java.util.Optional;
import java.util.function.Supplier;

/** The order in which an operator's rules apply to one asset. */
record Rules(PolicyConfig.Limits limits, DenyList denied) {
    static final Standing NEW = new Standing(Standing.State.UNANSWERED, Standing.Source.CUSTOM, "", Optional.empty());

    /**
     * @param custom the custom policies' answer, which is asked for only if it matters
     * @param usedToday what has been approved in the last 24 hours
     */
    Standing decide(
            Proposal transfer, Standing earlier, Supplier<Optional<Decision>> custom, Amount usedToday, Height tip) {
        if (earlier.source() == Standing.Source.OPERATOR) {
            return earlier;
        }
        Optional<String> listed = denied.match(transfer);
        if (listed.isPresent()) {
            return earlier.becomes(Standing.State.DENIED, Standing.Source.RULE, listed.get() + " is on the deny list");
        }
        if (earlier.isApproved() || earlier.source() == Standing.Source.TIMEOUT) {
            return earlier;
        }
        return custom.get()
                .map(decision -> switch (decision.kind()) {
                    case DENY -> earlier.becomes(Standing.State.DENIED, Standing.Source.CUSTOM, decision.reason());
                    case REVIEW ->
                        hold(earlier.becomes(Standing.State.HELD, Standing.Source.CUSTOM, decision.reason()), tip);
                    case APPROVE -> weigh(transfer.amount(), earlier, usedToday, tip);
                })
                .orElseGet(() -> earlier.becomes(
                        Standing.State.UNANSWERED, Standing.Source.CUSTOM, "the hook or a plug-in has not answered"));
    }

    private Standing weigh(Amount amount, Standing earlier, Amount usedToday, Height tip) {
        if (limits.approveUpTo().filter(amount::isAbove).isPresent()) {
            return hold(earlier.becomes(Standing.State.HELD, Standing.Source.RULE, "it is above approve_up_to"), tip);
        }
        // Waiting would never end.
        if (limits.dailyLimit().filter(amount::isAbove).isPresent()) {
            return hold(
                    earlier.becomes(Standing.State.HELD, Standing.Source.RULE, "it is above the whole daily_limit"),
                    tip);
        }
        return limits.dailyLimit()
                        .filter(limit -> amount.isAbove(limit.excessOver(usedToday)))
                        .isPresent()
                ? earlier.becomes(Standing.State.DELAYED, Standing.Source.RULE, "too little of the daily_limit is left")
                : earlier.becomes(Standing.State.APPROVED, Standing.Source.RULE, "it is within every limit");
    }

    private Standing hold(Standing held, Height tip) {
        Height since = held.heldSince().orElse(tip);
        return limits.reviewBlocks()
                .filter(blocks -> tip.since(since) >= blocks)
                .map(blocks -> held.becomes(
                        Standing.State.DENIED,
                        Standing.Source.TIMEOUT,
                        "nobody reviewed it within " + blocks + " blocks"))
                .orElseGet(() -> new Standing(held.state(), held.source(), held.reason(), Optional.of(since)));
    }
}
