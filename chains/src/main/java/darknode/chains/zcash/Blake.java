package darknode.chains.zcash;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.bitcoin.WireWriter;
import java.util.List;
import java.util.function.BiConsumer;
import org.bouncycastle.crypto.digests.Blake2bDigest;

/** BLAKE2b-256 under a label of 16 bytes, which names the place of a hash in its tree. */
final class Blake {
    private Blake() {}

    static Bytes of(String label, Bytes... parts) {
        return hash(Bytes.utf8(label), parts);
    }

    /** A tree's root, whose label ends with the branch id. */
    static Bytes32 root(String label, int branch, Bytes... parts) {
        return new Bytes32(
                hash(new WireWriter().raw(Bytes.utf8(label)).int32(branch).toBytes(), parts));
    }

    static <T> Bytes ofEach(String label, List<T> items, BiConsumer<WireWriter, T> writer) {
        return of(label, new WireWriter().each(items, writer).toBytes());
    }

    private static Bytes hash(Bytes label, Bytes... parts) {
        Blake2bDigest digest = new Blake2bDigest(null, Bytes32.SIZE, null, label.toArray());
        for (Bytes part : parts) {
            digest.update(part.toArray(), 0, part.size());
        }
        byte[] hash = new byte[Bytes32.SIZE];
        digest.doFinal(hash, 0);
        return Bytes.of(hash);
    }
}
