package darknode.bridge.mint;

import darknode.base.Amount;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.Transaction;
import java.util.List;

/** A mined output that pays the committee. */
public record Receipt(Outpoint outpoint, Amount amount, BlockRef block, Transaction.Kind kind) {
    private static final List<Transaction.Kind> KINDS = List.of(Transaction.Kind.values());

    public Receipt(Outpoint outpoint, Amount amount, BlockRef block, boolean coinbase) {
        this(outpoint, amount, block, coinbase ? Transaction.Kind.COINBASE : Transaction.Kind.ORDINARY);
    }

    public static Receipt read(Decoder in) {
        return new Receipt(Outpoint.read(in), in.amount(), BlockRef.read(in), KINDS.get(in.number(KINDS.size() - 1)));
    }

    public void write(Encoder out) {
        out.value(outpoint, Outpoint::write)
                .amount(amount)
                .value(block, BlockRef::write)
                .number(KINDS.indexOf(kind));
    }

    public boolean coinbase() {
        return kind == Transaction.Kind.COINBASE;
    }

    public long confirmationsAt(Height tip) {
        return Math.max(0, tip.since(block.height()) + 1);
    }

    /** A mining reward or a peg-out also waits until it can be spent. */
    public int confirmationsNeeded(int confirmations, RelayPolicy policy) {
        return Math.max(confirmations, policy.maturity(kind));
    }
}
