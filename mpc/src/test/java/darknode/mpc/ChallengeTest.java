package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.base.curve.Scalar;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.Misdeal;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Product;
import darknode.mpc.dealing.Proof;
import darknode.mpc.dealing.Step;
import darknode.mpc.dealing.Task;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.EqualLogs;
import darknode.mpc.sharing.Equations;
import darknode.mpc.sharing.Share;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.signing.EcdsaPresignature;
import darknode.mpc.signing.PendingSignature;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Hashes and proofs cover every field, and count only where they were made. */
class ChallengeTest {
    private final RandomGenerator random = new SplittableRandom(1);

    @Test
    void weakChallenge_changingAFieldOrMovingAByteChangesIt() {
        Bytes ab = Bytes.utf8("ab");
        Bytes c = Bytes.utf8("c");

        assertThat(Stream.of(
                                new Challenge("t").add(ab).add(c),
                                new Challenge("u").add(ab).add(c),
                                new Challenge("t").add(c).add(ab),
                                new Challenge("t").add(ab).add(Bytes.utf8("d")),
                                new Challenge("t").add(Bytes.utf8("a")).add(Bytes.utf8("bc")),
                                new Challenge("t").add(Bytes.utf8("abc")),
                                new Challenge("t").add(ab).add(c).add(Bytes.EMPTY),
                                new Challenge("ta").add(Bytes.utf8("b")).add(c),
                                new Challenge("t").add(1),
                                new Challenge("t").add(Scalar.ONE),
                                new Challenge("t").add(Scalar.ONE.toBytes32()),
                                new Challenge("t").add(Point.G),
                                new Challenge("t").add(Point.G.toBytes()))
                        .map(Challenge::toScalar))
                .doesNotHaveDuplicates();
    }

    @Test
    void weakChallenge_everyOneOfItsBitsVaries() {
        List<BigInteger> challenges = IntStream.range(0, 64)
                .mapToObj(i -> new Challenge("t").add(i).toScalar().toBytes32().toNumber())
                .toList();

        assertThat(challenges.stream().reduce(BigInteger::or).orElseThrow().bitCount())
                .isEqualTo(256);
        assertThat(challenges.stream().reduce(BigInteger::and)).contains(BigInteger.ZERO);
    }

    @Test
    void weakChallenge_aProofOfEqualLogarithmsCoversItsWholeStatement() {
        Scalar secret = Scalar.random(random);
        Point p = Point.base(secret);
        Point q = Share.H.timesSecret(secret);
        EqualLogs proof = EqualLogs.prove(Bytes32.ZERO, Share.H, secret, random);

        assertThat(proof.verifies(Bytes32.ZERO, Share.H, p, q)).isTrue();
        assertThat(proof.verifies(Hashes.sha256(), Share.H, p, q)).isFalse();
        assertThat(proof.verifies(Bytes32.ZERO, Point.G, p, q)).isFalse();
        assertThat(proof.verifies(Bytes32.ZERO, Share.H, q, q)).isFalse();
        assertThat(proof.verifies(Bytes32.ZERO, Share.H, p, p)).isFalse();
        // This statement gives the verifier the same two nonce points, so only hashing the statement refuses it.
        EqualLogs shifted = new EqualLogs(proof.challenge(), proof.response().plus(proof.challenge()));
        assertThat(shifted.verifies(Bytes32.ZERO, Share.H, p.plus(Point.G), q.plus(Share.H)))
                .isFalse();
    }

    @Test
    void weakChallenge_unmaskAndProductProofsCoverTheirWholeClaim() {
        Table table = Table.random();
        Sharing masked =
                table.receiver(2).transcript(table.dealHonestly()).orElseThrow().getFirst();
        Sharing key = Founders.finished(4).share(2).sharing();

        for (Task task : List.of(Task.unmask(masked), Task.product(key, masked))) {
            Operation operation = task.operation();
            Share secret = operation.secret(task.inputs(), random);
            Operation.Claim claim = new Operation.Claim(Bytes32.ZERO, 2, secret.commit());
            Proof proof = operation.prove(claim, secret, task.inputs(), random);
            assertThat(holds(operation, claim, proof)).isTrue();
            assertThat(holds(operation, new Operation.Claim(Hashes.sha256(), 2, claim.constant()), proof))
                    .isFalse();
            assertThat(holds(operation, new Operation.Claim(Bytes32.ZERO, 3, claim.constant()), proof))
                    .isFalse();

            // Moving the constant along H and the last response with it leaves the nonce points as they were.
            Point moved = operation.masked()
                    ? claim.constant().plus(Share.H)
                    : claim.constant().minus(Share.H);
            Scalar challenge = operation instanceof Product product
                    ? product.challenge(claim, proof.points())
                    : proof.scalars().getFirst();
            Proof shifted = new Proof(
                    proof.points(),
                    List.of(
                            proof.scalars().getFirst(),
                            proof.scalars().getLast().plus(challenge)));
            assertThat(holds(operation, new Operation.Claim(Bytes32.ZERO, 2, moved), shifted))
                    .isFalse();
        }
    }

    @Test
    void weakChallenge_aProductCannotBeProvedByChoosingItsNoncesLast() {
        Commitment input = new Commitment(List.of(Share.H, Point.G));
        Product product = new Product(input, input);
        Operation.Claim claim = new Operation.Claim(Bytes32.ZERO, 2, Point.G);
        List<Point> nonces = List.of(Point.G, Point.G);
        Scalar challenge = product.challenge(claim, nonces);

        assertThat(product.challenge(claim, List.of(Share.H, Point.G))).isNotEqualTo(challenge);
        assertThat(product.challenge(claim, List.of(Point.G, Share.H))).isNotEqualTo(challenge);
        List<Point> fitted = List.of(
                input.at(2).timesPublic(challenge.negate()), claim.constant().timesPublic(challenge.negate()));
        assertThat(holds(product, claim, new Proof(fitted, List.of(Scalar.ZERO, Scalar.ZERO))))
                .isFalse();
    }

    @Test
    void predictableNonce_changingTheSeedTweakOrDigestChangesR() {
        Sharing any = Founders.finished(4).share(1).sharing();
        EcdsaPresignature presignature = new EcdsaPresignature(Share.H, any, any, any);
        Target target = Target.of(Bytes32.ZERO);

        assertThat(Stream.of(
                                presignature.spend(Point.G, target, Scalar.ONE, Bytes32.ZERO, 0),
                                presignature.spend(Point.G, target, Scalar.of(2), Bytes32.ZERO, 0),
                                presignature.spend(
                                        Point.G, new Target(Bytes32.ZERO, Scalar.ONE), Scalar.ONE, Bytes32.ZERO, 0),
                                presignature.spend(Point.G, Target.of(Hashes.sha256()), Scalar.ONE, Bytes32.ZERO, 0),
                                presignature.spend(Point.G, target, Scalar.ONE, Hashes.sha256(), 0),
                                presignature.spend(Point.G, target, Scalar.ONE, Bytes32.ZERO, 1),
                                presignature.spend(Share.H, target, Scalar.ONE, Bytes32.ZERO, 0))
                        .map(PendingSignature::nonce))
                .doesNotHaveDuplicates()
                .doesNotContain(presignature.nonce());
    }

    @Test
    void replay_aDealingCountsInNoOtherSessionStepEpochOrNetwork() {
        Table table = Table.random();
        Members members = table.members;
        Dealing dealing = table.dealer(1).deal();
        assertThat(dealing.check(table.step)).isPresent();

        for (Step other : List.of(
                step(table, members.context(), Hashes.sha256(), 0),
                step(table, members.context(), Bytes32.ZERO, 1),
                step(table, members.inNextEpoch().context(), Bytes32.ZERO, 0),
                step(table, members.onAnotherNetwork().context(), Bytes32.ZERO, 0))) {
            assertThat(dealing.isSigned(other)).isFalse();
            assertThat(Dealing.sign(other, dealing.body(), members.identity(1)).check(other))
                    .isEmpty();
            assertThat(dealing.id().support(other)).isNotEqualTo(dealing.id().support(table.step));
            assertThat(other.choice(Bytes32.ZERO, List.of(dealing.id())))
                    .isNotEqualTo(table.step.choice(Bytes32.ZERO, List.of(dealing.id())));
        }
    }

    @Test
    void replay_aDealingCountsForNoOtherSender() {
        Table table = Table.random();
        Dealing dealing = table.dealer(1).deal();

        table.showAll(new Dealing(2, dealing.body(), dealing.signature()));
        assertThat(table.accusations).isEmpty();
        table.showAll(Dealing.sign(table.step, dealing.body(), table.members.identity(2)));

        assertThat(table.supports).isEmpty();
        assertThat(table.verdicts()).containsOnly("2 signed an invalid dealing");
    }

    @Test
    void replay_evidenceCountsInNoOtherEpochOrNetwork() {
        Table table = Table.random();
        Bytes evidence = Evidence.encode(new Misdeal.Twice(
                table.step, table.dealer(2).deal(), table.dealer(2).deal()));

        assertThat(Evidence.verify(table.members.context(), evidence)).isPresent();
        assertThat(Evidence.verify(table.members.inNextEpoch().context(), evidence))
                .isEmpty();
        assertThat(Evidence.verify(table.members.onAnotherNetwork().context(), evidence))
                .isEmpty();
    }

    private static Step step(Table like, Context context, Bytes32 session, int number) {
        return new Step(context, context.committee(), session, number, like.step.recipients(), like.step.operations());
    }

    private static boolean holds(Operation operation, Operation.Claim claim, Proof proof) {
        Equations pending = new Equations();
        return operation.verifies(claim, proof, pending) && pending.allHold();
    }
}
