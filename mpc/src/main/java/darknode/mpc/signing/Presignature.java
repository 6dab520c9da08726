package darknode.mpc.signing;

import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.Target;

/** What is dealt for one signature before its message is known. Shares of two signatures from it give the key away. */
public sealed interface Presignature permits EcdsaPresignature, SchnorrPresignature {
    /** Moves the nonce by an amount that nobody could know when the target was fixed. */
    PendingSignature spend(Point key, Target target, Scalar seed, Bytes32 binding, int position);
}
