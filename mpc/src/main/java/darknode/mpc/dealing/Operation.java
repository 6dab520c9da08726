package darknode.mpc.dealing;

import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.curve.FixedBase;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Share;
import darknode.mpc.wire.Codec;
import darknode.mpc.wire.Message;
import java.util.List;
import java.util.random.RandomGenerator;

/** What a dealer shares, and how it proves that it did. */
public sealed interface Operation extends Message {
    static Codec<Operation> codec() {
        return Codec.<Operation>empty()
                .with(Random.class, in -> new Random(in.flag()))
                .with(Unmask.class, in -> new Unmask(Commitment.read(in)))
                .with(Reshare.class, in -> new Reshare(Commitment.read(in)))
                .with(Product.class, in -> new Product(Commitment.read(in), Commitment.read(in)));
    }

    /** What a proof is about. The context covers the step, the dealer and the place in the batch. */
    record Claim(Bytes32 context, int dealer, Point constant) {}

    boolean masked();

    /** How many dealings make a transcript, when the new sharing has this threshold. */
    int needed(int threshold);

    /** The dealer's constant term, from its shares of the inputs. */
    Share secret(List<Share> inputs, RandomGenerator random);

    /** How many scalars the proof has. */
    default int proofSize() {
        return 0;
    }

    default List<Scalar> prove(Claim claim, Share secret, List<Share> inputs, RandomGenerator random) {
        return List.of();
    }

    boolean verifies(Claim claim, List<Scalar> proof);

    /** A fresh secret that nobody knows: the sum of the dealers' own. */
    record Random(boolean masked) implements Operation {
        @Override
        public int needed(int threshold) {
            return threshold;
        }

        @Override
        public Share secret(List<Share> inputs, RandomGenerator random) {
            return Share.random(masked, random);
        }

        @Override
        public boolean verifies(Claim claim, List<Scalar> proof) {
            return true;
        }

        @Override
        public void write(Encoder out) {
            out.flag(masked);
        }
    }

    /** The secret of a masked sharing, shared again without the mask. */
    record Unmask(Commitment input) implements Operation {
        @Override
        public boolean masked() {
            return false;
        }

        @Override
        public int needed(int threshold) {
            return input.threshold();
        }

        @Override
        public Share secret(List<Share> inputs, RandomGenerator random) {
            return Share.open(inputs.getFirst().value());
        }

        @Override
        public int proofSize() {
            return 2;
        }

        @Override
        public List<Scalar> prove(Claim claim, Share secret, List<Share> inputs, RandomGenerator random) {
            Scalar nonce = Scalar.random(random);
            Scalar c = challenge(claim, input.at(claim.dealer()), Share.H.timesSecret(nonce));
            return List.of(c, nonce.plus(c.times(inputs.getFirst().mask())));
        }

        @Override
        public boolean verifies(Claim claim, List<Scalar> proof) {
            Scalar c = proof.get(0);
            Point a = input.at(claim.dealer());
            Point nonce = Share.H
                    .timesPublic(proof.get(1))
                    .minus(a.minus(claim.constant()).timesPublic(c));
            return c.equals(challenge(claim, a, nonce));
        }

        @Override
        public void write(Encoder out) {
            input.write(out);
        }

        private static Scalar challenge(Claim claim, Point a, Point nonce) {
            return new Challenge("unmask")
                    .add(claim.context())
                    .add(a)
                    .add(claim.constant())
                    .add(nonce)
                    .toScalar();
        }
    }

    /** The secret of an open sharing, shared again, perhaps to another committee. */
    record Reshare(Commitment input) implements Operation {
        @Override
        public boolean masked() {
            return false;
        }

        @Override
        public int needed(int threshold) {
            return input.threshold();
        }

        @Override
        public Share secret(List<Share> inputs, RandomGenerator random) {
            return inputs.getFirst();
        }

        @Override
        public boolean verifies(Claim claim, List<Scalar> proof) {
            return claim.constant().equals(input.at(claim.dealer()));
        }

        @Override
        public void write(Encoder out) {
            input.write(out);
        }
    }

    /** The product of the secrets of an open and a masked sharing. */
    record Product(Commitment left, Commitment right) implements Operation {
        /** In a class of their own, so that they are built only when the first product is checked. */
        private static final class Tables {
            static final FixedBase G = new FixedBase(Point.G);
            static final FixedBase H = new FixedBase(Share.H);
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
        public int proofSize() {
            return 3;
        }

        @Override
        public List<Scalar> prove(Claim claim, Share secret, List<Share> inputs, RandomGenerator random) {
            Scalar factor = inputs.get(0).value();
            Scalar extraMask = secret.mask().minus(factor.times(inputs.get(1).mask()));
            Scalar r1 = Scalar.random(random);
            Scalar r2 = Scalar.random(random);
            // r1 B + r2 H. The dealer can open B, and a product with G costs half of one with B.
            Point second =
                    inputs.get(1).times(r1).plus(new Share(Scalar.ZERO, r2)).commit();
            Scalar c = challenge(claim, left.at(claim.dealer()), right.at(claim.dealer()), Point.base(r1), second);
            return List.of(c, r1.plus(c.times(factor)), r2.plus(c.times(extraMask)));
        }

        @Override
        public boolean verifies(Claim claim, List<Scalar> proof) {
            Scalar c = proof.get(0);
            Scalar minusC = c.negate();
            Point a = left.at(claim.dealer());
            Point b = right.at(claim.dealer());
            Point first = Tables.G.timesPublicPlus(proof.get(1), a.timesPublic(minusC));
            Point second = Tables.H.timesPublicPlus(
                    proof.get(2), b.timesPublic(proof.get(1)), claim.constant().timesPublic(minusC));
            return c.equals(challenge(claim, a, b, first, second));
        }

        @Override
        public void write(Encoder out) {
            out.value(left, Commitment::write).value(right, Commitment::write);
        }

        private static Scalar challenge(Claim claim, Point a, Point b, Point first, Point second) {
            return new Challenge("product")
                    .add(claim.context())
                    .add(a)
                    .add(b)
                    .add(claim.constant())
                    .add(first)
                    .add(second)
                    .toScalar();
        }
    }
}
