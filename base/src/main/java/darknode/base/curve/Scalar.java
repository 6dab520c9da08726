package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.random.RandomGenerator;

/**
 * A number modulo the group order. It may be secret: apart from {@link #invertPublic}, the time an operation takes
 * shows only whether a value is zero.
 */
public final class Scalar {
    public static final Scalar ZERO = new Scalar(Bytes32.ZERO);
    public static final Scalar ONE = of(1);

    // A limb is below the order, and the shortest, of 10 bytes, is still too long to be zero by chance.
    private static final int LIMB_SIZE = 22;
    private static final Scalar LIMB_RANGE = new Scalar(Bytes32.of(BigInteger.ONE.shiftLeft(LIMB_SIZE * Byte.SIZE)));
    private static final Bytes32 HALF_ORDER = Bytes32.of(Curve.ORDER.toNumber().shiftRight(1));

    private final Bytes32 value;
    private final boolean zero;

    private Scalar(Bytes32 value) {
        int bits = 0;
        for (int i = 0; i < Bytes32.SIZE; i++) {
            bits |= value.bytes().get(i);
        }
        this.value = value;
        this.zero = bits == 0;
    }

    /** A small public number, which may be negative. */
    public static Scalar of(long value) {
        byte[] magnitude = new byte[Bytes32.SIZE];
        ByteBuffer.wrap(magnitude).putLong(Bytes32.SIZE - Long.BYTES, Math.abs(value));
        Scalar scalar = new Scalar(Bytes32.of(magnitude));
        return value < 0 ? scalar.negate() : scalar;
    }

    public static Scalar random(RandomGenerator random) {
        byte[] wide = new byte[2 * Bytes32.SIZE];
        random.nextBytes(wide);
        return reduce(Bytes.of(wide));
    }

    /** The remainder of 32 or 64 big-endian bytes. */
    public static Scalar reduce(Bytes number) {
        if (number.size() != Bytes32.SIZE && number.size() != 2 * Bytes32.SIZE) {
            throw new IllegalArgumentException("expected 32 or 64 bytes, found " + number.size());
        }
        // The library takes only values below the order, so the number goes in limb by limb.
        byte[] digits = number.toArray();
        Scalar result = ZERO;
        for (int end = digits.length % LIMB_SIZE; end <= digits.length; end += LIMB_SIZE) {
            int length = Math.min(end, LIMB_SIZE);
            byte[] limb = new byte[Bytes32.SIZE];
            System.arraycopy(digits, end - length, limb, Bytes32.SIZE - length, length);
            result = result.times(LIMB_RANGE).plus(new Scalar(Bytes32.of(limb)));
        }
        return result;
    }

    public static Scalar read(Decoder in) {
        Bytes32 value = in.bytes32();
        if (!isBelow(value, Curve.ORDER)) {
            throw new DecodeException("a scalar is not below the group order");
        }
        return new Scalar(value);
    }

    public void write(Encoder out) {
        out.bytes32(value);
    }

    public Bytes32 toBytes32() {
        return value;
    }

    public Scalar plus(Scalar other) {
        if (isZero()) {
            return other;
        }
        return other.isZero() ? this : new Scalar(Curve.BACKEND.add(value, other.value));
    }

    public Scalar minus(Scalar other) {
        return plus(other.negate());
    }

    public Scalar times(Scalar other) {
        return isZero() || other.isZero() ? ZERO : new Scalar(Curve.BACKEND.multiply(value, other.value));
    }

    public Scalar negate() {
        return isZero() ? ZERO : new Scalar(Curve.BACKEND.negate(value));
    }

    /** The inverse, in time that depends on the value. Zero has none and throws {@link ArithmeticException}. */
    public Scalar invertPublic() {
        return new Scalar(Bytes32.of(value.toNumber().modInverse(Curve.ORDER.toNumber())));
    }

    public boolean isZero() {
        return zero;
    }

    /** Whether this lies above half the order, where chains refuse the s of a signature. */
    public boolean isHigh() {
        return isHigh(value);
    }

    static boolean isHigh(Bytes32 value) {
        return isBelow(HALF_ORDER, value);
    }

    /** Compares by the borrow of a whole subtraction, so that no byte decides when it ends. */
    private static boolean isBelow(Bytes32 left, Bytes32 right) {
        int borrow = 0;
        for (int i = Bytes32.SIZE - 1; i >= 0; i--) {
            borrow = (left.bytes().get(i) - right.bytes().get(i) - borrow) >>> 31;
        }
        return borrow == 1;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Scalar that && MessageDigest.isEqual(value.toArray(), that.value.toArray());
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    @Override
    public String toString() {
        return "Scalar[hidden]";
    }
}
