package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.mpc.dealing.Complaint;
import darknode.mpc.dealing.Contents;
import darknode.mpc.dealing.Dealer;
import darknode.mpc.dealing.Dealing;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Misdeal;
import darknode.mpc.dealing.Operation;
import darknode.mpc.dealing.Receiver;
import darknode.mpc.dealing.Recipient;
import darknode.mpc.dealing.Step;
import darknode.mpc.dealing.Task;
import darknode.mpc.sharing.Polynomial;
import darknode.mpc.sharing.Share;
import darknode.mpc.sharing.ShareCheck;
import darknode.mpc.sharing.Sharing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What receivers make of crooked dealings and complaints. */
class DealingTest {
    private static final String INVALID = "2 signed an invalid dealing";

    private final Table table = Table.random();

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void thresholdRaising_onlyFPlusOneCommitmentsPass(int coefficients) {
        Table seven = new Table(Members.of(7), new Operation.Random(true));
        seven.showAll(polynomialOf(seven, 2, coefficients));
        assertThat(seven.supports).isEmpty();
        assertThat(seven.verdicts()).hasSize(7).containsOnly(INVALID);

        seven.showAll(polynomialOf(seven, 3, 3));
        assertThat(seven.supports).hasSize(7);
    }

    @Test
    void wrongProduct_isRefusedAndItsDealerNamed() {
        Sharing key = Founders.finished(4).share(2).sharing();
        Sharing masked =
                table.receiver(2).transcript(table.dealHonestly()).orElseThrow().getFirst();

        refusesAnotherSecret(Task.product(key, masked));
    }

    @Test
    void wrongUnmask_isRefusedAndItsDealerNamed() {
        refusesAnotherSecret(Task.unmask(
                table.receiver(2).transcript(table.dealHonestly()).orElseThrow().getFirst()));
    }

    @Test
    void wrongReshare_isRefusedAndItsDealerNamed() {
        refusesAnotherSecret(Task.reshare(Founders.finished(4).share(2).sharing()));
    }

    @Test
    void badCiphertext_theVictimRecoversFromGoodOpeningsOnly() {
        Dealing bad = table.showAll(table.forge(table.dealer(2).deal(), Forgery.badShareFor(3)));
        List<DealingId> chosen = List.of(table.showAll(table.dealer(1).deal()).id(), bad.id());
        table.tellAll(3, table.complaints.getFirst());
        Receiver victim = table.receiver(3);

        victim.recover(2, table.openings.get(4));
        victim.recover(1, table.openings.get(1));
        victim.recover(1, table.openings.get(1));
        assertThat(victim.transcript(chosen)).isEmpty();

        victim.recover(4, table.openings.get(4));
        Sharing recovered = victim.transcript(chosen).orElseThrow().getFirst();
        assertThat(recovered.share().commit()).isEqualTo(recovered.commitment().at(3));
        assertThat(table.verdicts()).containsOnly("2 dealt a bad share");
    }

    /** A batch is checked by one weighted sum, in which errors that add up to nothing must still show. */
    @ParameterizedTest
    @CsvSource({"2, 0, 1", "5, 3, 4", "30, 0, 29", "30, 7, 8"})
    void badCiphertext_errorsThatCancelInABatchStillNameTheDealer(int items, int raised, int lowered) {
        Table batch = new Table(
                table.members,
                Collections.nCopies(items, new Operation.Random(true)).toArray(Operation[]::new));
        Contents honest = batch.dealer(2).deal().check(batch.step).orElseThrow();
        List<Contents.Item> forged = new ArrayList<>(honest.items());
        forged.set(raised, shiftThirdShare(forged.get(raised), 1));
        forged.set(lowered, shiftThirdShare(forged.get(lowered), -1));

        batch.showAll(batch.sign(2, new Contents(honest.ephemeral(), forged)));

        assertThat(batch.supports).hasSize(3);
        assertThat(batch.complaints).extracting(Complaint::complainer).containsExactly(3);
        assertThat(batch.verdicts()).containsExactly("2 dealt a bad share");
    }

    @Test
    void badCiphertext_showsInAnyPlaceOfABatch() {
        List<Share> shares = IntStream.range(0, 30)
                .mapToObj(item -> Share.random(item % 10 != 1, table.random))
                .toList();
        List<Point> commitments = shares.stream().map(Share::commit).toList();

        assertThat(ShareCheck.allMatch(shares, commitments, table.random)).isTrue();
        for (Share error : List.of(Share.open(Scalar.ONE), new Share(Scalar.ZERO, Scalar.ONE))) {
            for (int item = 0; item < shares.size(); item++) {
                List<Share> bad = new ArrayList<>(shares);
                bad.set(item, bad.get(item).plus(error));
                assertThat(ShareCheck.allMatch(bad, commitments, table.random)).isFalse();
            }
        }
    }

    @Test
    void badCiphertext_errorsFittedToOneChecksWeightsFailTheNext() {
        List<Share> shares = List.of(Share.random(true, table.random), Share.random(true, table.random));
        List<Point> commitments = shares.stream().map(Share::commit).toList();
        byte[] coins = new byte[32];
        new Random(1).nextBytes(coins);
        Scalar secondWeight = Scalar.reduce(Bytes.concat(Bytes.of(new byte[16]), Bytes.of(coins, 16, 32)));
        List<Share> fitted = List.of(
                shares.get(0).minus(Share.open(secondWeight)), shares.get(1).plus(Share.open(Scalar.ONE)));

        assertThat(ShareCheck.allMatch(fitted, commitments, new Random(1))).isTrue();
        assertThat(ShareCheck.allMatch(fitted, commitments, new Random(2))).isFalse();
    }

    @Test
    void falseComplaint_opensNothingAndConvictsTheComplainer() {
        Dealing honest = table.showAll(table.dealer(1).deal());

        table.tellAll(2, table.complain(2, honest, honest.check(table.step).orElseThrow()));

        assertThat(table.openings).isEmpty();
        assertThat(table.verdicts()).hasSize(4).containsOnly("2 made a false complaint");
    }

    @Test
    void falseComplaint_withAKeyThatDecryptsToNonsenseOpensNothing() {
        Dealing honest = table.showAll(table.dealer(1).deal());
        PrivateKey otherKey = PrivateKey.random(table.random);
        Contents contents = honest.check(table.step).orElseThrow();

        table.tellAll(
                2, Complaint.make(table.step, honest, contents, table.members.identity(2), otherKey, table.random));

        assertThat(table.openings).isEmpty();
        assertThat(table.verdicts()).containsOnly("2 made a false complaint");
    }

    @Test
    void copiedEphemeralKey_drawsNoComplaintThatWouldDecryptTheHonestDealing() {
        Contents honest = table.dealer(1).deal().check(table.step).orElseThrow();
        Contents own = table.dealer(2).deal().check(table.step).orElseThrow();
        Contents copied = new Contents(honest.ephemeral(), own.items());

        Dealing dealing = table.showAll(table.sign(2, copied));
        table.tellAll(2, table.complain(2, dealing, copied));

        assertThat(table.complaints).isEmpty();
        assertThat(table.openings).isEmpty();
        assertThat(table.verdicts()).containsOnly(INVALID);
    }

    @Test
    void aComplaintCountsOnlyFromTheMemberThatSignedIt() {
        table.showAll(table.forge(table.dealer(2).deal(), Forgery.badShareFor(3)));
        Complaint real = table.complaints.getFirst();
        table.accusations.clear();

        table.tellAll(4, real);
        table.tellAll(4, new Complaint(4, real.dealing(), real.sharedKey(), real.proof(), real.signature()));

        assertThat(table.openings).isEmpty();
        assertThat(table.accusations).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 020000000000000000000000000000000000000000000000000000000000000005", // The ephemeral key is off the curve.
        "0, 000000000000000000000000000000000000000000000000000000000000000000", // It is infinity.
        "131, 020000000000000000000000000000000000000000000000000000000000000005", // A commitment is off the curve.
        "-32, fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141", // A ciphertext is the group order.
    })
    void badEncodings_getTheSameVerdictFromEveryone(int offset, String hex) {
        table.showAll(table.forge(table.dealer(2).deal(), Forgery.overwrite(offset, hex)));

        assertThat(table.supports).isEmpty();
        assertThat(table.verdicts()).hasSize(4).containsOnly(INVALID);
    }

    @Test
    void badEncodings_dealingsThatSumToInfinityAreJustASharingOfZero() {
        List<Share> coefficients = table.dealer(1).polynomials().getFirst().coefficients();
        List<Share> opposite = coefficients.stream().map(Share.ZERO::minus).toList();
        List<DealingId> chosen = List.of(
                table.showAll(table.sign(1, table.dealer(1).seal(List.of(new Polynomial(coefficients)))))
                        .id(),
                table.showAll(table.sign(2, table.dealer(2).seal(List.of(new Polynomial(opposite)))))
                        .id());

        assertThat(table.supports).hasSize(8);
        for (int member = 1; member <= 4; member++) {
            Sharing sum =
                    table.receiver(member).transcript(chosen).orElseThrow().getFirst();
            assertThat(sum.share()).isEqualTo(Share.ZERO);
            assertThat(sum.commitment().collapse().coefficients()).containsOnly(Point.INFINITY);
        }
    }

    @Test
    void aSecondDealingConvictsItsDealerAndIsNeverSupported() {
        Dealing first = table.showAll(table.dealer(2).deal());
        table.showAll(first);
        assertThat(table.verdicts()).isEmpty();

        table.showAll(table.dealer(2).deal());

        assertThat(table.supports).hasSize(4).containsOnly(first.id());
        assertThat(table.verdicts()).containsOnly("2 signed two dealings for one step");
    }

    @Test
    void afterAnInvalidDealingOnlyAChosenOneIsTakenFromThatDealer() {
        Receiver receiver = table.receiver(1);
        Dealing valid = table.dealer(2).deal();
        receiver.accept(Dealing.sign(table.step, Bytes.of(new byte[1 << 20]), table.members.identity(2)), false);

        receiver.accept(valid, false);
        assertThat(receiver.dealing(valid.id())).isEmpty();
        assertThat(table.supports).isEmpty();

        receiver.accept(valid, true);
        assertThat(receiver.dealing(valid.id())).contains(valid);
        // An accusation of dealing twice would show that the large body had been kept.
        assertThat(table.verdicts()).containsExactly(INVALID);
    }

    @Test
    void staleShares_theOldEpochKeyOpensNothingNew() {
        Table next = new Table(table.members.inNextEpoch(), new Operation.Random(true));
        Contents contents = next.dealer(1).deal().check(next.step).orElseThrow();
        Recipient recipient = next.step.recipient(2).orElseThrow();
        Point ephemeral = contents.ephemeral().key();

        assertThat(contents.decrypt(
                        next.step,
                        1,
                        recipient,
                        ephemeral.timesSecret(next.members.epochKey(2).scalar())))
                .isPresent();
        assertThat(contents.decrypt(
                        next.step,
                        1,
                        recipient,
                        ephemeral.timesSecret(table.members.epochKey(2).scalar())))
                .isEmpty();
    }

    @Test
    void anHonestDealingIsEvidenceOfNothing() {
        Dealing honest = table.dealer(1).deal();
        Step otherShape = new Table(table.members, new Operation.Random(false)).step;
        Dealing cutShort = new Dealing(1, honest.body().slice(0, 10), honest.signature());

        table.accusations.addAll(List.of(
                new Misdeal.Invalid(table.step, honest),
                new Misdeal.Invalid(otherShape, honest),
                new Misdeal.Invalid(table.step, cutShort),
                new Misdeal.Twice(table.step, honest, honest),
                new Misdeal.Twice(table.step, honest, cutShort),
                new Misdeal.Twice(table.step, honest, table.dealer(2).deal())));

        assertThat(table.verdicts()).isEmpty();
    }

    private static Contents.Item shiftThirdShare(Contents.Item item, int by) {
        List<Share> ciphertexts = new ArrayList<>(item.ciphertexts());
        ciphertexts.set(2, ciphertexts.get(2).plus(Share.open(Scalar.of(by))));
        return new Contents.Item(item.commitment(), ciphertexts, item.proof());
    }

    private static Dealing polynomialOf(Table at, int dealer, int coefficients) {
        Polynomial polynomial = Polynomial.random(Share.random(true, at.random), coefficients, true, at.random);
        return at.sign(dealer, at.dealer(dealer).seal(List.of(polynomial)));
    }

    /** Member 2 shares p(0) + 1, and makes the best proof that it can for it. */
    private void refusesAnotherSecret(Task task) {
        Table second = new Table(table.members, task.operation());
        Dealer dealer = second.dealer(2, task.inputs().toArray(Share[]::new));
        List<Share> coefficients =
                new ArrayList<>(dealer.polynomials().getFirst().coefficients());
        coefficients.set(0, coefficients.getFirst().plus(Share.open(Scalar.ONE)));

        second.showAll(second.sign(2, dealer.seal(List.of(new Polynomial(coefficients)))));

        assertThat(dealer.deal().check(second.step)).isPresent();
        assertThat(second.supports).isEmpty();
        assertThat(second.verdicts()).hasSize(4).containsOnly(INVALID);
    }
}
