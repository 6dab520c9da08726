package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.security.DigestException;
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
        byte[] hash = new byte[Bytes32.SIZE];
        finishInto(hash, 0);
        return hash;
    }

    /** The same, written at an offset, which may lie in what was hashed. */
    void finishInto(byte[] target, int offset) {
        try {
            engine.digest(target, offset, Bytes32.SIZE);
            engine.update(target, offset, Bytes32.SIZE);
            engine.digest(target, offset, Bytes32.SIZE);
        } catch (DigestException e) {
            throw new IllegalStateException("a SHA-256 hash has 32 bytes", e);
        }
    }

    /** The hash at an offset, turned from wire order into the order that explorers show. */
    static Bytes32 displayed(byte[] data, int offset) {
        return new Bytes32(Bytes.reversedOf(data, offset, offset + Bytes32.SIZE));
    }
}
