package darknode.bridge.mint;

import darknode.base.Amount;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RelayPolicy;

/** A mined output that pays the committee. */
public record Receipt(Outpoint outpoint, Amount amount, BlockRef block, boolean coinbase) {
    public static Receipt read(Decoder in) {
        return new Receipt(Outpoint.read(in), in.amount(), BlockRef.read(in), in.flag());
    }

    public void write(Encoder out) {
        out.value(outpoint, Outpoint::write)
                .amount(amount)
                .value(block, BlockRef::write)
                .flag(coinbase);
    }

    public long confirmationsAt(Height tip) {
        return Math.max(0, tip.since(block.height()) + 1);
    }

    /** A mining reward also waits until it can be spent. */
    public int confirmationsNeeded(int confirmations, RelayPolicy policy) {
        return coinbase ? Math.max(confirmations, policy.coinbaseMaturity()) : confirmations;
    }
}
