package darknode.mpc.signing;

import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.mpc.sharing.Sharing;
import java.util.Optional;

/** A signature whose s is still shared, as a numerator and a denominator. */
public record PendingSignature(Point key, Bytes32 digest, Point nonce, Sharing numerator, Sharing denominator) {
    /** The low-s signature, if these values make one that verifies. */
    Optional<Signature> finish(Scalar numeratorValue, Scalar denominatorValue) {
        if (denominatorValue.isZero() || key.isInfinity()) {
            return Optional.empty();
        }
        Scalar s = numeratorValue.times(denominatorValue.invertPublic());
        Signature signature =
                new Signature(nonce.x(), (s.isHigh() ? s.negate() : s).toBytes32(), nonce.hasOddY() != s.isHigh());
        return Optional.of(signature).filter(candidate -> key.toPublicKey().verifies(digest, candidate));
    }
}
