package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A point on the curve, or the point at infinity. */
public final class Point {
    public static final int SIZE = 33;
    public static final Point INFINITY = new Point(new byte[0], Bytes.of(new byte[SIZE]));
    public static final Point G = base(Scalar.ONE);

    static final byte UNCOMPRESSED_PREFIX = 4;

    private static final int EVEN_PREFIX = 2;
    private static final Bytes NO_COORDINATES = Bytes.of(new byte[2 * Bytes32.SIZE]);
    // Up to this factor, adding copies of a point is faster than multiplying it.
    private static final int MAX_COPIES = 32;

    // In the backend's form, and empty at infinity.
    private final byte[] form;
    // Made on first use, since most points are only steps in a sum. Threads that race here make the same bytes.
    private @Nullable Bytes compressed;

    Point(byte[] form) {
        this.form = form;
    }

    private Point(byte[] form, Bytes compressed) {
        this.form = form;
        this.compressed = compressed;
    }

    public static Point of(PublicKey key) {
        return key.point();
    }

    /** A secret times the generator, in constant time. */
    public static Point base(Scalar secret) {
        return secret.isZero() ? INFINITY : new Point(Curve.BACKEND.base(secret.toBytes32()));
    }

    /** Much faster than adding the points one by one: each sum ends in an inversion, which costs ten additions. */
    public static Point sum(List<Point> points) {
        if (points.size() == 1) {
            return points.getFirst();
        }
        List<byte[]> finite = new ArrayList<>(points.size());
        for (Point point : points) {
            if (!point.isInfinity()) {
                finite.add(point.form);
            }
        }
        return finite.isEmpty()
                ? INFINITY
                : Curve.BACKEND.sum(finite).map(Point::new).orElse(INFINITY);
    }

    /** A point whose logarithm nobody knows. The time taken depends on the content, which must be public. */
    public static Point hashToPoint(String tag, Bytes content) {
        for (long attempt = 0; ; attempt++) {
            Bytes32 x = Hashes.tagged(
                    tag, new Encoder().bytes(content).number(attempt).toBytes());
            Optional<Point> point = decompress(compress(x, false));
            if (point.isPresent()) {
                return point.get();
            }
        }
    }

    public static Point read(Decoder in) {
        Bytes encoded = in.raw(SIZE);
        return encoded.equals(INFINITY.toBytes())
                ? INFINITY
                : decompress(encoded).orElseThrow(Point::notOnCurve);
    }

    /** Reads x and y, which are twice as long as the compressed form and spare the reader a square root. */
    public static Point readUncompressed(Decoder in) {
        Bytes coordinates = in.raw(NO_COORDINATES.size());
        if (coordinates.equals(NO_COORDINATES)) {
            return INFINITY;
        }
        Bytes encoded = new Encoder().u8(UNCOMPRESSED_PREFIX).raw(coordinates).toBytes();
        return Curve.BACKEND.decode(encoded).map(Point::new).orElseThrow(Point::notOnCurve);
    }

    public void writeUncompressed(Encoder out) {
        out.raw(
                isInfinity()
                        ? NO_COORDINATES
                        : Curve.BACKEND.encode(form, false).slice(1, 1 + NO_COORDINATES.size()));
    }

    public void write(Encoder out) {
        out.raw(toBytes());
    }

    /** The compressed form; all zero for infinity. */
    public Bytes toBytes() {
        Bytes known = compressed;
        if (known == null) {
            known = Curve.BACKEND.encode(form, true);
            compressed = known;
        }
        return known;
    }

    public PublicKey toPublicKey() {
        return new PublicKey(finite());
    }

    /** A secret times this point, in constant time. */
    public Point timesSecret(Scalar secret) {
        if (isInfinity() || secret.isZero()) {
            return INFINITY;
        }
        return new Point(Curve.BACKEND.timesSecret(form, secret.toBytes32()));
    }

    /** Faster than {@link #timesSecret}, in time that depends on the scalar. */
    public Point timesPublic(Scalar scalar) {
        if (isInfinity() || scalar.isZero()) {
            return INFINITY;
        }
        if (scalar.equals(Scalar.ONE)) {
            return this;
        }
        return Arrays.equals(form, G.form)
                ? base(scalar)
                : new Point(Curve.BACKEND.timesPublic(form, scalar.toBytes32()));
    }

    /** This point times a small public number, plus another: one step of Horner's rule. */
    public Point timesPlus(int factor, Point addend) {
        if (factor < 0 || factor > MAX_COPIES) {
            return timesPublic(Scalar.of(factor)).plus(addend);
        }
        List<Point> terms = new ArrayList<>(Collections.nCopies(factor, this));
        terms.add(addend);
        return sum(terms);
    }

    public Point plus(Point other) {
        return sum(List.of(this, other));
    }

    public Point minus(Point other) {
        return plus(other.negate());
    }

    public Point negate() {
        return isInfinity() ? INFINITY : new Point(Curve.BACKEND.negatePoint(form));
    }

    public boolean isInfinity() {
        return form.length == 0;
    }

    public Bytes32 x() {
        return new Bytes32(finite().toBytes().slice(1, SIZE));
    }

    public boolean hasOddY() {
        return finite().toBytes().get(0) != EVEN_PREFIX;
    }

    static Optional<Point> decompress(Bytes compressed) {
        return Curve.BACKEND.decode(compressed).map(form -> new Point(form, compressed));
    }

    byte[] form() {
        return form;
    }

    static Bytes compress(Bytes32 x, boolean oddY) {
        return new Encoder().u8(oddY ? EVEN_PREFIX + 1 : EVEN_PREFIX).bytes32(x).toBytes();
    }

    private static DecodeException notOnCurve() {
        return new DecodeException("a point is not on secp256k1");
    }

    private Point finite() {
        if (isInfinity()) {
            throw new IllegalStateException("the point at infinity has no coordinates");
        }
        return this;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Point that && toBytes().equals(that.toBytes());
    }

    @Override
    public int hashCode() {
        return toBytes().hashCode();
    }

    @Override
    public String toString() {
        return toBytes().toHex();
    }
}
