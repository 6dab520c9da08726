package darknode.mpc.signing;

import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.mpc.sharing.Sharing;
import java.util.List;
import java.util.Optional;

/** A signature whose nonce point is known and whose s is still shared. */
public interface PendingSignature {
    Point nonce();

    /** The secrets that members reveal to make s. */
    List<Sharing> parts();

    /** The signature, if these values of the parts make one that verifies. */
    Optional<Signature> finish(List<Scalar> values);
}
