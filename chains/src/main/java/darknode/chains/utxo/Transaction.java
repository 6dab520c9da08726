package darknode.chains.utxo;

import darknode.base.Bytes32;
import java.util.List;

/**
 * A transaction as the bridge sees it.
 *
 * @param inputs what it spends, in order; empty for a coinbase
 */
public record Transaction(Bytes32 txid, List<Outpoint> inputs, List<Output> outputs) {
    public boolean isCoinbase() {
        return inputs.isEmpty();
    }

    public Outpoint outpoint(int index) {
        return new Outpoint(txid, index);
    }
}
