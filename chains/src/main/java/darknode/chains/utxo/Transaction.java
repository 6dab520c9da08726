package darknode.chains.utxo;

import darknode.base.Bytes32;
import java.util.List;

/**
 * A transaction as the bridge sees it.
 *
 * @param inputs the outputs that it spends, in order; empty for a coinbase, and where only hidden coins are spent
 */
public record Transaction(Bytes32 txid, List<Outpoint> inputs, List<Output> outputs, Kind kind) {
    /** What decides when its outputs can be spent. Stored records hold its position, so the order never changes. */
    public enum Kind {
        ORDINARY,
        COINBASE,
        /** It brings coins back from a chain's extension, and they mature as a mining reward does. */
        PEG_OUT
    }

    /** An ordinary transaction or, without inputs, a coinbase. */
    public Transaction(Bytes32 txid, List<Outpoint> inputs, List<Output> outputs) {
        this(txid, inputs, outputs, inputs.isEmpty() ? Kind.COINBASE : Kind.ORDINARY);
    }

    public boolean isCoinbase() {
        return kind == Kind.COINBASE;
    }

    public Outpoint outpoint(int index) {
        return new Outpoint(txid, index);
    }
}
