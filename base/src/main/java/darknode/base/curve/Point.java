package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import java.util.List;
import java.util.Optional;

/** A point on the curve, or the point at infinity. */
public final class Point {
    public static final int SIZE = 33;
    public static final Point INFINITY = new Point(Bytes.EMPTY);
    public static final Point G = new Point(Curve.GENERATOR);

    private static final Bytes ENCODED_INFINITY = Bytes.of(new byte[SIZE]);
    private static final int EVEN_PREFIX = 2;

    // Both coordinates are kept, because finding y again costs a square root. Empty at infinity.
    private final Bytes uncompressed;

    Point(Bytes uncompressed) {
        this.uncompressed = uncompressed;
    }

    public static Point of(PublicKey key) {
        return new Point(key.uncompressed());
    }

    /** A secret times the generator, in constant time. */
    public static Point base(Scalar secret) {
        return secret.isZero() ? INFINITY : new Point(Curve.BACKEND.base(secret.toBytes32()));
    }

    /** Much faster than adding the points one by one. */
    public static Point sum(List<Point> points) {
        List<Bytes> finite = points.stream()
                .filter(point -> !point.isInfinity())
                .map(point -> point.uncompressed)
                .toList();
        return finite.isEmpty()
                ? INFINITY
                : Curve.BACKEND.sum(finite).map(Point::new).orElse(INFINITY);
    }

    /** A point whose logarithm nobody knows. The time taken depends on the content, which must be public. */
    public static Point hashToPoint(String tag, Bytes content) {
        for (long attempt = 0; ; attempt++) {
            Bytes32 x = Hashes.tagged(
                    tag, new Encoder().bytes(content).number(attempt).toBytes());
            Optional<Bytes> point = Curve.BACKEND.decompress(compress(x, false));
            if (point.isPresent()) {
                return new Point(point.get());
            }
        }
    }

    public static Point read(Decoder in) {
        Bytes encoded = in.raw(SIZE);
        if (encoded.equals(ENCODED_INFINITY)) {
            return INFINITY;
        }
        return new Point(Curve.BACKEND
                .decompress(encoded)
                .orElseThrow(() -> new DecodeException("a point is not on secp256k1")));
    }

    public void write(Encoder out) {
        out.raw(toBytes());
    }

    /** The compressed form; all zero for infinity. */
    public Bytes toBytes() {
        return isInfinity() ? ENCODED_INFINITY : compress(x(), hasOddY());
    }

    public PublicKey toPublicKey() {
        return new PublicKey(toBytes(), finite());
    }

    /** A secret times this point, in constant time. */
    public Point timesSecret(Scalar secret) {
        if (isInfinity() || secret.isZero()) {
            return INFINITY;
        }
        return new Point(Curve.BACKEND.timesSecret(uncompressed, secret.toBytes32()));
    }

    /** Faster than {@link #timesSecret}, in time that depends on the scalar. */
    public Point timesPublic(Scalar scalar) {
        if (isInfinity() || scalar.isZero()) {
            return INFINITY;
        }
        return equals(G) ? base(scalar) : new Point(Curve.BACKEND.timesPublic(uncompressed, scalar.toBytes32()));
    }

    public Point plus(Point other) {
        return sum(List.of(this, other));
    }

    public Point minus(Point other) {
        return plus(other.negate());
    }

    public Point negate() {
        return isInfinity() ? INFINITY : new Point(Curve.BACKEND.negatePoint(uncompressed));
    }

    public boolean isInfinity() {
        return uncompressed.isEmpty();
    }

    public Bytes32 x() {
        return new Bytes32(finite().slice(1, SIZE));
    }

    public boolean hasOddY() {
        return (finite().get(2 * Bytes32.SIZE) & 1) == 1;
    }

    static Bytes compress(Bytes32 x, boolean oddY) {
        return new Encoder().u8(oddY ? EVEN_PREFIX + 1 : EVEN_PREFIX).bytes32(x).toBytes();
    }

    private Bytes finite() {
        if (isInfinity()) {
            throw new IllegalStateException("the point at infinity has no coordinates");
        }
        return uncompressed;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Point that && uncompressed.equals(that.uncompressed);
    }

    @Override
    public int hashCode() {
        return uncompressed.hashCode();
    }

    @Override
    public String toString() {
        return toBytes().toHex();
    }
}
