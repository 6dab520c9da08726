package darknode.bridge.mint;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.bridge.schedule.Names;
import darknode.bridge.vault.Locks;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;

/** A payment to the vault's address with a malformed OP_RETURN. It is neither minted, nor swept, nor counted. */
public record Stray(String asset, Receipt receipt, Lock vault, String reason) {
    public static Stray read(Decoder in) {
        return new Stray(Names.read(in), Receipt.read(in), Locks.read(in), in.text(in.remaining()));
    }

    public void write(Encoder out) {
        out.text(asset)
                .value(receipt, Receipt::write)
                .value(vault, Locks::write)
                .text(reason);
    }

    /** It has no RenVM transaction, whose hash names every other transfer. */
    public Bytes32 id() {
        return Hashes.tagged(
                "darknode/stray/1",
                new Encoder()
                        .text(asset)
                        .value(receipt.outpoint(), Outpoint::write)
                        .toBytes());
    }
}
