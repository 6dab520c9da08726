package darknode.mpc.sharing;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import java.util.random.RandomGenerator;

/** A secret value with the mask that hides it in a Pedersen commitment. In an open sharing the mask is zero. */
public record Share(Scalar value, Scalar mask) {
    /** The second generator. Nobody knows its logarithm. */
    public static final Point H = new Challenge("pedersen").toPoint();

    public static final Share ZERO = open(Scalar.ZERO);

    public static Share open(Scalar value) {
        return new Share(value, Scalar.ZERO);
    }

    public static Share random(boolean masked, RandomGenerator random) {
        return new Share(Scalar.random(random), masked ? Scalar.random(random) : Scalar.ZERO);
    }

    public static Share read(Decoder in) {
        return new Share(Scalar.read(in), Scalar.read(in));
    }

    public void write(Encoder out) {
        out.value(value, Scalar::write).value(mask, Scalar::write);
    }

    public Share plus(Share other) {
        return new Share(value.plus(other.value), mask.plus(other.mask));
    }

    public Share minus(Share other) {
        return new Share(value.minus(other.value), mask.minus(other.mask));
    }

    public Share times(Scalar factor) {
        return new Share(value.times(factor), mask.times(factor));
    }

    /** Whether a sharing is masked is public, so a branch on this tells nothing. */
    public boolean isMasked() {
        return !mask.isZero();
    }

    public Point commit() {
        return isMasked() ? Point.base(value).plus(H.timesSecret(mask)) : Point.base(value);
    }

    @Override
    public String toString() {
        return "Share[hidden]";
    }
}
