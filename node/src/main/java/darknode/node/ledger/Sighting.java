package darknode.node.ledger;

import darknode.base.Amount;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Stray;
import darknode.bridge.vault.GroupKeys;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Step;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.Stream;

/**
 * All that one block holds for the bridge.
 *
 * @param taken the committee's outputs that were spent outside the vault chain, each with its lock
 * @param head the vault's head after the block; empty before the first one
 */
public record Sighting(
        BlockRef block,
        List<Deposit> deposits,
        List<Holding> donations,
        List<Stray> strays,
        List<Step> steps,
        SequencedMap<Outpoint, Lock> taken,
        Optional<Head> head) {

    /** A taken output that only a current key could spend. Until the first head is named, the vault chain looks so. */
    public Optional<Outpoint> theftUnder(GroupKeys keys) {
        return taken.entrySet().stream()
                .filter(output -> head.isPresent()
                        && !keys.isRetired(output.getValue().key())
                        && output.getValue().refund().isEmpty())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    Sighting with(Deposit late) {
        return new Sighting(
                block,
                Stream.concat(deposits.stream(), Stream.of(late)).toList(),
                donations,
                strays,
                steps,
                taken,
                head);
    }

    Amount subsidy() {
        return Amount.sum(steps, Step::subsidy);
    }
}
