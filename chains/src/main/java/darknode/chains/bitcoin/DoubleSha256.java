package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.nio.ByteBuffer;
import java.security.DigestException;
import java.security.MessageDigest;
import java.util.Arrays;
import org.bitcoinj.base.Sha256Hash;

/** SHA-256 applied twice, on one reusable engine: a block needs thousands of these. Not for several threads. */
final class DoubleSha256 {
    private final MessageDigest engine = Sha256Hash.newDigest();
    // The engine is quickest when it gets a message in one piece.
    private byte[] message = new byte[Bytes32.SIZE];
    private int size;

    void include(ByteBuffer data, int from, int to) {
        int length = to - from;
        if (length > message.length - size) {
            message = Arrays.copyOf(message, size + length);
        }
        data.get(from, message, size, length);
        size += length;
    }

    /** The hash of everything included since the last call, in the order that explorers show. */
    Bytes32 finish() {
        finishInto(message, 0);
        return displayed(message);
    }

    /** The same, written at an offset in wire order. */
    void finishInto(byte[] target, int offset) {
        hash(message, 0, size, target, offset);
        size = 0;
    }

    /** Writes the hash of a part of an array in wire order, at an offset that may lie in that part. */
    void hash(byte[] data, int from, int length, byte[] target, int offset) {
        try {
            engine.update(data, from, length);
            engine.digest(target, offset, Bytes32.SIZE);
            engine.update(target, offset, Bytes32.SIZE);
            engine.digest(target, offset, Bytes32.SIZE);
        } catch (DigestException e) {
            throw new IllegalStateException("a SHA-256 hash has 32 bytes", e);
        }
    }

    /** The hash that an array starts with, turned from wire order into the order that explorers show. */
    static Bytes32 displayed(byte[] data) {
        return new Bytes32(Bytes.reversedOf(data, 0, Bytes32.SIZE));
    }
}
