package darknode.mpc;

import darknode.base.Bytes32;
import darknode.base.curve.Scalar;

/** A digest to be signed under the group key plus {@code tweak} times the generator. */
public record Target(Bytes32 digest, Scalar tweak) {
    /** A digest to be signed under the group key itself. */
    public static Target of(Bytes32 digest) {
        return new Target(digest, Scalar.ZERO);
    }
}
