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
 */
public record RelayPolicy(
        FeeRate minimumRate,
        Optional<FeeRate> replacementIncrement,
        Amount dust,
        int maxVirtualSize,
        int coinbaseMaturity) {}
