package darknode.mpc.dealing;

import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Equations;
import darknode.mpc.sharing.Equations.Term;
import darknode.mpc.sharing.Share;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The product of the secrets of an open and a masked sharing. Checking these is most of a signature's cost, so they
 * spend bytes to save time: points are not compressed, and a proof holds its two nonce points in place of its
 * challenge, which lets a dealing's proofs be checked together.
 */
public record Product(Commitment left, Commitment right) implements Operation {
    // Part of the step's id. An honest dealing in another layout would otherwise look like a signed, malformed one.
    private static final int LAYOUT = 0;

    static Product read(Decoder in) {
        if (in.u8() != LAYOUT) {
            throw new DecodeException("the product has an unknown layout");
        }
        return new Product(Commitment.read(in), Commitment.read(in));
    }

    @Override
    public void write(Encoder out) {
        out.u8(LAYOUT).value(left, Commitment::write).value(right, Commitment::write);
    }

    @Override
    public boolean masked() {
        return true;
    }

    @Override
    public int needed(int threshold) {
        return left.threshold() + right.threshold() - 1;
    }

    @Override
    public Share secret(List<Share> inputs, RandomGenerator random) {
        return new Share(inputs.get(0).value().times(inputs.get(1).value()), Scalar.random(random));
    }

    @Override
    public Commitment readCommitment(Decoder in) {
        return Commitment.readUncompressed(in);
    }

    @Override
    public void writeCommitment(Commitment commitment, Encoder out) {
        commitment.writeUncompressed(out);
    }

    @Override
    public Proof readProof(Decoder in) {
        return Proof.read(in, 2, 2);
    }

    @Override
    public Proof prove(Claim claim, Share secret, List<Share> inputs, RandomGenerator random) {
        Scalar factor = inputs.get(0).value();
        Scalar extraMask = secret.mask().minus(factor.times(inputs.get(1).mask()));
        Scalar r1 = Scalar.random(random);
        Scalar r2 = Scalar.random(random);
        // r1 B + r2 H. The dealer can open B, and a product with G costs half of one with B.
        Point second = inputs.get(1).times(r1).plus(new Share(Scalar.ZERO, r2)).commit();
        List<Point> nonces = List.of(Point.base(r1), second);
        Scalar c = challenge(claim, nonces);
        return new Proof(nonces, List.of(r1.plus(c.times(factor)), r2.plus(c.times(extraMask))));
    }

    @Override
    public boolean verifies(Claim claim, Proof proof, Equations pending) {
        Scalar minusC = challenge(claim, proof.points()).negate();
        Scalar z1 = proof.scalars().get(0);
        Scalar z2 = proof.scalars().get(1);
        pending.require(proof.points().get(0), new Term(z1, Point.G), new Term(minusC, left.at(claim.dealer())));
        pending.require(
                proof.points().get(1),
                new Term(z1, right.at(claim.dealer())),
                new Term(z2, Share.H),
                new Term(minusC, claim.constant()));
        return true;
    }

    public Scalar challenge(Claim claim, List<Point> nonces) {
        return new Challenge("product")
                .add(claim.context())
                .add(left.at(claim.dealer()))
                .add(right.at(claim.dealer()))
                .add(claim.constant())
                .add(nonces.get(0))
                .add(nonces.get(1))
                .toScalar();
    }
}
