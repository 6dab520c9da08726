package darknode.chains.bitcoin;

import darknode.base.Bytes32;
import java.security.MessageDigest;
import org.bitcoinj.base.Sha256Hash;

/** SHA-256 applied twice, on one reusable engine: a block needs thousands of these. Not for several threads. */
final class DoubleSha256 {
    private final MessageDigest engine = Sha256Hash.newDigest();

    void update(byte[] data, int from, int to) {
        engine.update(data, from, to - from);
    }

    /** The hash of everything since the last call, in wire order. */
    byte[] finish() {
        return engine.digest(engine.digest());
    }

    byte[] of(byte[] left, byte[] right) {
        engine.update(left);
        engine.update(right);
        return finish();
    }

    /** The hash at an offset, turned from wire order into the order that explorers show. */
    static Bytes32 displayed(byte[] data, int offset) {
        byte[] reversed = new byte[Bytes32.SIZE];
        for (int i = 0; i < Bytes32.SIZE; i++) {
            reversed[i] = data[offset + Bytes32.SIZE - 1 - i];
        }
        return Bytes32.of(reversed);
    }
}
