package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECPoint;

/** A point on the curve, held in its 33-byte compressed form. */
public record PublicKey(Bytes compressed) implements Comparable<PublicKey> {
    public static final int SIZE = 33;

    public PublicKey {
        if (compressed.size() != SIZE) {
            throw new DecodeException("a public key has 33 bytes, not " + compressed.size());
        }
        decompress(compressed);
    }

    public static PublicKey fromHex(String text) {
        return new PublicKey(Bytes.fromHex(text));
    }

    public static PublicKey read(Decoder in) {
        return new PublicKey(in.raw(SIZE));
    }

    public void write(Encoder out) {
        out.raw(compressed);
    }

    public Bytes uncompressed() {
        return Bytes.of(decompress(compressed).getEncoded(false));
    }

    private static ECPoint decompress(Bytes compressed) {
        try {
            return CustomNamedCurves.getByName("secp256k1").getCurve().decodePoint(compressed.toArray());
        } catch (IllegalArgumentException e) {
            throw new DecodeException("the public key is not a point on secp256k1", e);
        }
    }

    @Override
    public int compareTo(PublicKey other) {
        return compressed.compareTo(other.compressed);
    }

    @Override
    public String toString() {
        return compressed.toHex();
    }
}
