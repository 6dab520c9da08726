package darknode.mpc.signing;

import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.mpc.Target;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Sharing;
import java.util.List;
import java.util.Optional;

/**
 * All that ECDSA needs before the message is known: the point of a nonce k, and sharings of a blinding factor l, of
 * kl and of xl, where x is the key.
 */
public record EcdsaPresignature(Point nonce, Sharing blinding, Sharing blindedNonce, Sharing blindedKey)
        implements Presignature {
    @Override
    public PendingSignature spend(Point key, Target target, Scalar seed, Bytes32 binding, int position) {
        Scalar delta = new Challenge("delta")
                .add(seed)
                .add(binding)
                .add(position)
                .add(key)
                .add(target.tweak())
                .add(target.digest())
                .add(nonce)
                .toScalar();
        Point point = nonce.plus(Point.base(delta));
        Scalar r = Scalar.reduce(point.x().bytes());
        Scalar g = Scalar.reduce(target.digest().bytes()).plus(r.times(target.tweak()));
        return new Pending(
                key.plus(Point.base(target.tweak())),
                target.digest(),
                point,
                blinding.times(g).plus(blindedKey.times(r)),
                blinding.times(delta).plus(blindedNonce));
    }

    /** Its s is a numerator over a denominator. */
    private record Pending(Point key, Bytes32 digest, Point nonce, Sharing numerator, Sharing denominator)
            implements PendingSignature {
        @Override
        public List<Sharing> parts() {
            return List.of(numerator, denominator);
        }

        @Override
        public Optional<Signature> finish(List<Scalar> values) {
            if (values.getLast().isZero() || key.isInfinity()) {
                return Optional.empty();
            }
            Scalar s = values.getFirst().times(values.getLast().invertPublic());
            Signature low =
                    new Signature(nonce.x(), (s.isHigh() ? s.negate() : s).toBytes32(), nonce.hasOddY() != s.isHigh());
            return Optional.of(low).filter(candidate -> key.toPublicKey().verifies(digest, candidate));
        }
    }
}
