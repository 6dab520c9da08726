package darknode.node.ledger;

import darknode.base.Amount;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Deposit;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Step;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.Stream;

/**
 * All that one block holds for the bridge.
 *
 * @param taken the committee's outputs that were spent outside the vault chain, each with its key
 * @param head the vault's head after the block; empty before the first one
 */
public record Sighting(
        BlockRef block,
        List<Deposit> deposits,
        List<Holding> donations,
        List<Step> steps,
        SequencedMap<Outpoint, PublicKey> taken,
        Optional<Head> head) {

    /** One of the taken outputs under a key. Until the registry has named the first head, the vault chain looks so. */
    public Optional<Outpoint> theftUnder(PublicKey key) {
        return taken.entrySet().stream()
                .filter(output -> head.isPresent() && output.getValue().equals(key))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    Sighting with(Deposit late) {
        return new Sighting(
                block, Stream.concat(deposits.stream(), Stream.of(late)).toList(), donations, steps, taken, head);
    }

    Amount subsidy() {
        return Amount.sum(steps, Step::subsidy);
    }
}
