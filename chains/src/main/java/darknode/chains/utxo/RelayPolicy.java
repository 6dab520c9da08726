package darknode.chains.utxo;

import darknode.base.Amount;
import java.util.Optional;

/**
 * What a chain's peers relay and its miners mine. We enforce it ourselves: a node may accept what its peers refuse.
 *
 * @param minimumRate the lowest rate that default miners mine
 * @param replacementIncrement what a replacement must add for its own size; empty where nothing can be replaced
 * @param dust the smallest output of any standard type that relays without a surcharge
 * @param maxVirtualSize the largest standard transaction
 * @param coinbaseMaturity the confirmations after which a mining reward can be spent
 * @param pegOutMaturity the same for a {@link Transaction.Kind#PEG_OUT}
 * @param childPaysForParent whether miners count a child's fee towards its parent
 */
public record RelayPolicy(
        FeeRate minimumRate,
        Optional<FeeRate> replacementIncrement,
        Amount dust,
        int maxVirtualSize,
        int coinbaseMaturity,
        int pegOutMaturity,
        boolean childPaysForParent) {
    /** For a chain without peg-outs, whose miners judge a child and its parent together. */
    public RelayPolicy(
            FeeRate minimumRate,
            Optional<FeeRate> replacementIncrement,
            Amount dust,
            int maxVirtualSize,
            int coinbaseMaturity) {
        this(minimumRate, replacementIncrement, dust, maxVirtualSize, coinbaseMaturity, 0, true);
    }

    public RelayPolicy withPegOutMaturity(int blocks) {
        return new RelayPolicy(
                minimumRate, replacementIncrement, dust, maxVirtualSize, coinbaseMaturity, blocks, childPaysForParent);
    }

    public RelayPolicy withoutChildPaysForParent() {
        return new RelayPolicy(
                minimumRate, replacementIncrement, dust, maxVirtualSize, coinbaseMaturity, pegOutMaturity, false);
    }

    /** The confirmations after which the outputs of such a transaction can be spent. */
    public int maturity(Transaction.Kind kind) {
        return switch (kind) {
            case ORDINARY -> 0;
            case COINBASE -> coinbaseMaturity;
            case PEG_OUT -> pegOutMaturity;
        };
    }
}
