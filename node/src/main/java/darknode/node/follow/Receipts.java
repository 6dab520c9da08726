package darknode.node.follow;

import darknode.bridge.mint.Receipt;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import java.util.Optional;

/** Turns an output that pays the committee into a receipt. */
final class Receipts {
    private Receipts() {}

    /** Empty if the vault could never spend it: such an output is neither a deposit nor a donation. */
    static Optional<Receipt> of(UtxoRules rules, Transaction transaction, int index, BlockRef block) {
        return Optional.of(transaction.kind())
                .filter(rules::canSpend)
                .map(kind -> new Receipt(
                        transaction.outpoint(index),
                        transaction.outputs().get(index).value(),
                        block,
                        kind));
    }
}
