package darknode.mpc.dealing;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Equations;
import darknode.mpc.sharing.Share;
import darknode.mpc.wire.Codec;
import darknode.mpc.wire.Message;
import java.util.List;
import java.util.random.RandomGenerator;

/** What a dealer shares, and how it proves that it did. */
public sealed interface Operation extends Message
        permits Operation.Random, Operation.Unmask, Operation.Reshare, Product {
    static Codec<Operation> codec() {
        return Codec.<Operation>empty()
                .with(Random.class, in -> new Random(in.flag()))
                .with(Unmask.class, in -> new Unmask(Commitment.read(in)))
                .with(Reshare.class, in -> new Reshare(Commitment.read(in)))
                .with(Product.class, Product::read);
    }

    /** What a proof is about. The context covers the step, the dealer and the place in the batch. */
    record Claim(Bytes32 context, int dealer, Point constant) {}

    boolean masked();

    /** How many dealings make a transcript, when the new sharing has this threshold. */
    int needed(int threshold);

    /** The dealer's constant term, from its shares of the inputs. */
    Share secret(List<Share> inputs, RandomGenerator random);

    /** Reads the commitment in a dealing. */
    default Commitment readCommitment(Decoder in) {
        return Commitment.read(in);
    }

    default void writeCommitment(Commitment commitment, Encoder out) {
        commitment.write(out);
    }

    default Proof readProof(Decoder in) {
        return Proof.NONE;
    }

    default Proof prove(Claim claim, Share secret, List<Share> inputs, RandomGenerator random) {
        return Proof.NONE;
    }

    /** The proof is good only if this is true and the equations that it adds to {@code pending} hold too. */
    boolean verifies(Claim claim, Proof proof, Equations pending);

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
        public boolean verifies(Claim claim, Proof proof, Equations pending) {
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
        public Proof readProof(Decoder in) {
            return Proof.read(in, 0, 2);
        }

        @Override
        public Proof prove(Claim claim, Share secret, List<Share> inputs, RandomGenerator random) {
            Scalar nonce = Scalar.random(random);
            Scalar c = challenge(claim, input.at(claim.dealer()), Share.H.timesSecret(nonce));
            return new Proof(
                    List.of(), List.of(c, nonce.plus(c.times(inputs.getFirst().mask()))));
        }

        @Override
        public boolean verifies(Claim claim, Proof proof, Equations pending) {
            Scalar c = proof.scalars().get(0);
            Point a = input.at(claim.dealer());
            Point nonce = Share.H
                    .timesPublic(proof.scalars().get(1))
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
        public boolean verifies(Claim claim, Proof proof, Equations pending) {
            return claim.constant().equals(input.at(claim.dealer()));
        }

        @Override
        public void write(Encoder out) {
            input.write(out);
        }
    }
}
