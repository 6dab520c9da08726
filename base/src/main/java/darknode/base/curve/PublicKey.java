package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.util.Optional;

/** A point on the curve other than infinity, ordered by its 33-byte compressed form. */
public final class PublicKey implements Comparable<PublicKey> {
    public static final int SIZE = 33;

    private final Bytes compressed;
    private final Point point;

    public PublicKey(Bytes compressed) {
        this(decompress(compressed));
    }

    PublicKey(Point point) {
        this.compressed = point.toBytes();
        this.point = point;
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

    public Bytes compressed() {
        return compressed;
    }

    public Bytes uncompressed() {
        return Curve.BACKEND.encode(point.form(), false);
    }

    /** Demands a low s and the right parity, so that nobody can turn one valid signature into another. */
    public boolean verifies(Bytes32 digest, Signature signature) {
        return !Scalar.isHigh(signature.s()) && signature.recover(digest).equals(Optional.of(this));
    }

    /** As a Bitcoin script verifies: it demands a low s, but knows nothing of the parity. */
    public boolean verifiesWithoutParity(Bytes32 digest, Signature signature) {
        return Curve.BACKEND.verifies(point.form(), digest, signature);
    }

    /** The x coordinate, which is all of a key that BIP340 and Taproot use. */
    public Bytes32 xOnly() {
        return point.x();
    }

    /** Verifies by BIP340, so this key and its negation accept the same signatures. */
    public boolean verifiesSchnorr(Bytes32 digest, Signature signature) {
        return !signature.oddNonce() && Curve.BACKEND.verifiesSchnorr(xOnly(), digest, signature);
    }

    /** The output key of BIP341 with this as the internal key. A control block needs the parity of its y. */
    public PublicKey taprootOutput(Optional<Bytes32> scriptRoot) {
        Point even = point.hasOddY() ? point.negate() : point;
        return even.plus(Point.base(Schnorr.taprootTweak(this, scriptRoot))).toPublicKey();
    }

    Point point() {
        return point;
    }

    private static Point decompress(Bytes compressed) {
        if (compressed.size() != SIZE) {
            throw new DecodeException("a public key has 33 bytes, not " + compressed.size());
        }
        return Point.decompress(compressed)
                .orElseThrow(() -> new DecodeException("the public key is not a point on secp256k1"));
    }

    @Override
    public int compareTo(PublicKey other) {
        return compressed.compareTo(other.compressed);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PublicKey that && compressed.equals(that.compressed);
    }

    @Override
    public int hashCode() {
        return compressed.hashCode();
    }

    @Override
    public String toString() {
        return compressed.toHex();
    }
}
