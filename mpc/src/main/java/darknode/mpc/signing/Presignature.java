package darknode.mpc.signing;

import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.Target;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Sharing;

/**
 * All that ECDSA needs before the message is known: the point of a nonce k, and sharings of a blinding factor l, of
 * kl and of xl, where x is the key. Shares of two signatures from one presignature give the key away.
 */
public record Presignature(Point nonce, Sharing blinding, Sharing blindedNonce, Sharing blindedKey) {
    /** Moves the nonce by an amount that nobody could know when the target was fixed. */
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
        return new PendingSignature(
                key.plus(Point.base(target.tweak())),
                target.digest(),
                point,
                blinding.times(g).plus(blindedKey.times(r)),
                blinding.times(delta).plus(blindedNonce));
    }
}
