package darknode.node.wallet;

import darknode.base.Amount;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import java.util.Optional;

/** A transaction that waits for its user's word, and what its recipient gets. */
public record Spending(Draft draft, Amount amount, Amount change, FeeRate rate) {
    // 500 satoshis a byte, or 5 DOGE a kilobyte.
    private static final int MAX_TIMES_LOWEST_RATE = 500;

    /** Why the fee looks like a mistake. */
    public Optional<String> objection(CoinNetwork chain) {
        String fee = "the fee of " + chain.show(draft.fee());
        FeeRate lowest = chain.rules().policy().minimumRate();
        if (rate.compareTo(lowest.percent(100 * MAX_TIMES_LOWEST_RATE)) > 0) {
            return Optional.of(fee + " is over " + MAX_TIMES_LOWEST_RATE + " times the lowest rate, " + lowest);
        }
        return draft.fee().isAbove(amount) ? Optional.of(fee + " is more than the payment") : Optional.empty();
    }
}
