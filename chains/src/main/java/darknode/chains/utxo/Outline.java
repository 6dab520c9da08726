package darknode.chains.utxo;

import java.util.List;

/** The {@link Fingerprints} of a block: of the txid that each input names, and of each output's script. */
public final class Outline {
    private final FingerprintColumn inputs;
    private final FingerprintColumn outputs;

    /** To be filled with so many transactions, one after another. */
    public Outline(int transactions) {
        inputs = new FingerprintColumn(transactions);
        outputs = new FingerprintColumn(transactions);
    }

    /** The one that their decoder made, if it made one. */
    public static Outline of(List<Transaction> transactions) {
        if (transactions instanceof LazyTransactions lazy) {
            return lazy.outline();
        }
        Outline outline = new Outline(transactions.size());
        transactions.forEach(outline::add);
        return outline;
    }

    public FingerprintColumn inputs() {
        return inputs;
    }

    public FingerprintColumn outputs() {
        return outputs;
    }

    public void add(Transaction transaction) {
        transaction.inputs().forEach(input -> inputs.add(Fingerprints.ofTxid(input.txid())));
        transaction.outputs().forEach(output -> outputs.add(Fingerprints.ofScript(output.script())));
        endTransaction();
    }

    /** What the columns are given from now on belongs to the next transaction. */
    public void endTransaction() {
        inputs.endTransaction();
        outputs.endTransaction();
    }
}
