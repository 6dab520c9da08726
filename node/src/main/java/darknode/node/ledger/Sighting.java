package darknode.node.ledger;

import darknode.base.Amount;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Receipt;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Step;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that one block holds for the bridge.
 *
 * @param taken the committee's outputs that were spent outside the vault chain
 * @param head the vault's head after the block; empty before the first one
 */
public record Sighting(
        BlockRef block,
        List<Deposit> deposits,
        List<Receipt> donations,
        List<Step> steps,
        List<Outpoint> taken,
        Optional<Head> head) {

    Sighting with(Deposit late) {
        return new Sighting(
                block, Stream.concat(deposits.stream(), Stream.of(late)).toList(), donations, steps, taken, head);
    }

    Amount subsidy() {
        return Amount.sum(steps, Step::subsidy);
    }
}
