package darknode.chains.utxo;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;

/** One output of one transaction. */
public record Outpoint(Bytes32 txid, int index) {
    public static Outpoint read(Decoder in) {
        return new Outpoint(in.bytes32(), in.number(Integer.MAX_VALUE));
    }

    public void write(Encoder out) {
        out.bytes32(txid).number(index);
    }

    @Override
    public String toString() {
        return txid + ":" + index;
    }
}
