package darknode.chains.utxo;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Eight bytes of a txid or a script, by which a scan rules out nearly all of a block without decoding it. Equal values
 * have equal fingerprints. Anybody can make unequal ones that do too, so a match proves nothing. They are never stored.
 */
public final class Fingerprints {
    private Fingerprints() {}

    /** Its last eight bytes, which on the wire are the first eight, read as a little-endian number. */
    public static long ofTxid(Bytes32 txid) {
        return txid.bytes().asBuffer().getLong(Bytes32.SIZE - Long.BYTES);
    }

    public static long ofScript(Bytes script) {
        return ofScript(script.asBuffer().order(ByteOrder.LITTLE_ENDIAN), 0, script.size());
    }

    /** Of a script within a little-endian buffer. It is the middle, where every address has its hash or key. */
    public static long ofScript(ByteBuffer data, int start, int size) {
        return size < Long.BYTES ? size : data.getLong(start + (size - Long.BYTES) / 2);
    }
}
