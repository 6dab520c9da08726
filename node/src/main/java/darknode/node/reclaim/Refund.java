package darknode.node.reclaim;

import darknode.base.Amount;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Output;
import java.util.List;

/** One transaction that takes deposits back, and the deposits that it leaves where they are. */
public record Refund(Draft draft, List<Left> left) {
    public record Left(Unswept deposit, String reason) {}

    /** What the recipient gets. */
    public Amount amount() {
        return Amount.sum(draft.outputs(), Output::value);
    }
}
