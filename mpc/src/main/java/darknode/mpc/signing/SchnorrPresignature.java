package darknode.mpc.signing;

import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.base.curve.Schnorr;
import darknode.base.curve.Signature;
import darknode.mpc.Target;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Sharing;
import java.util.List;
import java.util.Optional;

/** All that BIP340 needs before the message is known: an open sharing of a nonce k, beside that of the key x. */
public record SchnorrPresignature(Sharing nonce, Sharing secret) implements Presignature {
    @Override
    public PendingSignature spend(Point key, Target target, Scalar seed, Bytes32 binding, int position) {
        Point unshifted = nonce.commitment().collapse().constant();
        Challenge hash = new Challenge("schnorr-delta")
                .add(seed)
                .add(binding)
                .add(position)
                .add(key)
                .add(unshifted);
        Binding.cover(hash, target);
        Scalar delta = hash.toScalar();
        Point point = unshifted.plus(Point.base(delta));
        DerivedKey signer = DerivedKey.of(key, target);
        Scalar challenge = Schnorr.challenge(point.x(), signer.point().x(), target.digest());
        return new Pending(
                signer.point().toPublicKey(),
                target.digest(),
                point,
                nonce.times(signOf(point)).plus(secret.times(challenge.times(signer.factor()))),
                delta.times(signOf(point)).plus(challenge.times(signer.offset())));
    }

    /** BIP340 knows only points with an even y, so the secret of any other point is negated. */
    private static Scalar signOf(Point point) {
        return point.hasOddY() ? Scalar.ONE.negate() : Scalar.ONE;
    }

    /** A key whose secret is {@code factor} times x, plus {@code offset}. */
    private record DerivedKey(Point point, Scalar factor, Scalar offset) {
        static DerivedKey of(Point groupKey, Target target) {
            DerivedKey internal = new DerivedKey(groupKey, Scalar.ONE, Scalar.ZERO)
                    .plus(target.tweak())
                    .even();
            return target.form() instanceof Target.Taproot(Optional<Bytes32> scriptRoot)
                    ? internal.plus(Schnorr.taprootTweak(internal.point.toPublicKey(), scriptRoot))
                            .even()
                    : internal;
        }

        DerivedKey plus(Scalar tweak) {
            return new DerivedKey(point.plus(Point.base(tweak)), factor, offset.plus(tweak));
        }

        DerivedKey even() {
            return point.hasOddY() ? new DerivedKey(point.negate(), factor.negate(), offset.negate()) : this;
        }
    }

    /** Its s is a shared part plus a public one. */
    private record Pending(PublicKey key, Bytes32 digest, Point nonce, Sharing shared, Scalar known)
            implements PendingSignature {
        @Override
        public List<Sharing> parts() {
            return List.of(shared);
        }

        @Override
        public Optional<Signature> finish(List<Scalar> values) {
            return Optional.of(new Signature(
                            nonce.x(), values.getFirst().plus(known).toBytes32(), false))
                    .filter(candidate -> key.verifiesSchnorr(digest, candidate));
        }
    }
}
