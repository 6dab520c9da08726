package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.signing.Signing;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests, refusals and stock, among honest members. */
class SigningTest {
    private static final Bytes ALICE = Payments.to("alice");
    private static final Bytes BOB = Payments.to("bob");

    private final Signers signers = new Signers(4);

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void everyMemberReportsEachIntentOnceAndStoresNothing(int size) {
        Signers committee = new Signers(size);
        Bytes sweep = Payments.to("vault", 3);

        committee.sign(ALICE, sweep, ALICE);

        for (int member : committee.honest()) {
            assertThat(committee.signedIntents(member)).containsExactly(ALICE, sweep);
            assertThat(committee.effects(member, Effect.class)).hasSize(2);
        }
    }

    @Test
    void highSAndParity_aThousandSignaturesAreLowAndRecoverTheirKey() {
        Bytes[] intents = IntStream.range(0, 8)
                .mapToObj(i -> Payments.to("payee" + i, 125))
                .toArray(Bytes[]::new);

        signers.sign(intents);

        List<Signature> signatures = signers.effects(1, Effect.Signed.class).stream()
                .flatMap(signed -> signed.signatures().stream())
                .toList();
        assertThat(signatures).hasSize(1000).extracting(Signature::r).doesNotHaveDuplicates();
        assertThat(signatures).extracting(Signature::oddNonce).contains(true, false);
    }

    @Test
    void aStockedCoordinatorSignsWithoutDealingAndRestocksWhenLow() {
        signers.presign(2);
        int dealt = signers.said(Setup.Dealt.class).size();

        signers.sign(ALICE);
        assertThat(signers.said(Setup.Dealt.class)).hasSize(dealt);
        assertThat(signers.stock(1)).isOne();

        signers.sign(BOB);
        assertThat(signers.stock(1)).isEqualTo(2);
    }

    @Test
    void aSecondBatchCoversOnlyWhatTheFirstWillNot() {
        Bytes three = Payments.to("vault", 3);
        Bytes four = Payments.to("vault", 4);

        signers.request(1, three);
        signers.request(1, four);
        signers.awaitSigned(1, three, four);

        assertThat(signers.said(Setup.Open.class).stream()
                        .map(Network.Said::message)
                        .distinct())
                .containsExactly(new Setup.Open(3), new Setup.Open(4));
    }

    @Test
    void theDealersOfALargeBatchGetLongerBeforeAllAreAskedToDeal() {
        Bytes large = Payments.to("vault", 16);
        signers.corrupt(2, said -> said.message() instanceof Setup.Dealt ? List.of() : List.of(said.message()));

        signers.request(1, large);
        signers.runFor(Duration.ofMillis(1900));
        assertThat(signers.said(Setup.Invite.class))
                .extracting(Network.Said::to)
                .containsOnly(2);

        signers.awaitSigned(1, large);
        assertThat(signers.said(Setup.Start.class).stream()
                        .map(Network.Said::handle)
                        .distinct())
                .hasSize(1);
    }

    /** It answers the call first, and then shows its dealings to nobody, or only to the coordinator. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void liveness_aMemberThatJoinsAndDoesNotDealDelaysOnlyOneStep(int shownTo) {
        signers.corrupt(
                2,
                said -> said.message() instanceof Setup.Dealt && said.to() != shownTo
                        ? List.of()
                        : List.of(said.message()));
        Instant start = signers.now();

        signers.sign(ALICE);
        signers.sign(BOB);

        assertThat(signers.now()).isEqualTo(start.plus(Signers.ON_DEMAND.resendAfter()));
    }

    @Test
    void liveness_aMemberThatDealsJustBeforeAllWouldBeAskedIsNotAskedAgain() {
        Bytes large = Payments.to("vault", 16);
        List<Network.Said> withheld = new ArrayList<>();
        signers.corrupt(
                2,
                said -> said.message() instanceof Setup.Dealt && withheld.add(said)
                        ? List.of()
                        : List.of(said.message()));
        signers.request(1, large);
        signers.runFor(Duration.ofMillis(1900));
        Instant dealt = signers.now();

        List.copyOf(withheld).forEach(signers::say);
        signers.awaitSigned(1, large);

        assertThat(signers.now()).isEqualTo(dealt);
    }

    @Test
    void oneRefusedItemDoesNotBlockTheRest() {
        for (int member : List.of(2, 3)) {
            signers.setJudge(
                    member, intent -> intent.equals(BOB) ? new Verdict.Refuse("bob was paid") : Payments.judge(intent));
        }

        signers.request(1, ALICE, BOB);
        signers.runUntil(() -> signers.signedIntents(1).contains(ALICE));

        assertThat(signers.failures(1))
                .containsExactly(new Effect.Failed(BOB, "refused by members [2, 3]: bob was paid"));
        assertThat(signers.signedIntents(4)).containsExactly(ALICE);
    }

    @Test
    void itemsThatDifferentMembersRefuseAreSignedApart() {
        signers.setJudge(2, intent -> intent.equals(ALICE) ? new Verdict.Refuse("policy") : Payments.judge(intent));
        signers.setJudge(3, intent -> intent.equals(BOB) ? new Verdict.Refuse("policy") : Payments.judge(intent));

        signers.sign(ALICE, BOB);

        assertThat(signers.signedIntents(2)).containsExactly(BOB);
        assertThat(signers.signedIntents(3)).containsExactly(ALICE);
    }

    @Test
    void aLaggingMemberIsAskedAgain() {
        Instant caughtUp = signers.now().plusSeconds(2);
        signers.stop(4);
        signers.setJudge(
                2, intent -> signers.now().isBefore(caughtUp) ? new Verdict.NotYet("syncing") : Payments.judge(intent));

        signers.sign(ALICE);

        assertThat(signers.now()).isAfterOrEqualTo(caughtUp);
        assertThat(signers.said(Signing.Refuse.class)).isEmpty();
    }

    @Test
    void anIntentThatBreaksTheJudgeIsRefusedAndSigningGoesOn() {
        for (int member : List.of(2, 3, 4)) {
            signers.setJudge(member, intent -> {
                if (intent.equals(BOB)) {
                    throw new ArithmeticException("overflow");
                }
                return Payments.judge(intent);
            });
        }

        signers.request(1, ALICE, BOB);
        signers.runUntil(() -> signers.signedIntents(1).contains(ALICE));

        assertThat(signers.failures(1)).singleElement().asString().contains("could not be judged", "overflow");
    }

    @Test
    void withoutAQuorumNothingIsDealtAndTheRequestFailsInTime() {
        Signers five = new Signers(5);
        five.stop(4);
        five.stop(5);

        five.request(1, ALICE);
        five.runFor(Signers.ON_DEMAND.requestTimeout());

        assertThat(five.failures(1))
                .containsExactly(new Effect.Failed(ALICE, "timed out: no quorum of members answered"));
        assertThat(five.said(Setup.Dealt.class)).isEmpty();

        five.resume(4);
        five.request(1, ALICE);
        five.runUntil(() -> five.signedIntents(1).contains(ALICE));
    }

    @Test
    void stockThatRestartedMembersLostIsReplaced() {
        signers.presign(2);
        signers.restart(2, Signers.ON_DEMAND);
        signers.restart(3, Signers.ON_DEMAND);

        signers.sign(ALICE);

        assertThat(signers.now()).isBefore(Instant.EPOCH.plus(Signers.ON_DEMAND.stepTimeout()));
    }

    @Test
    void intentsAndTheirQueueAreBounded() {
        signers.request(
                1, Bytes.of(new byte[Settings.MAX_INTENT_BYTES + 1]), Payments.to("none", 0), Payments.to("all", 129));
        signers.request(
                1,
                IntStream.rangeClosed(0, 1024)
                        .mapToObj(i -> Payments.to("payee" + i))
                        .toArray(Bytes[]::new));

        assertThat(signers.failures(1))
                .extracting(Effect.Failed::reason)
                .containsExactly(
                        "an intent has at most 16384 bytes",
                        "an intent has 1 to 128 targets, not 0",
                        "an intent has 1 to 128 targets, not 129",
                        "1024 intents are already waiting");
    }

    @Test
    void staleShares_aShareServesOnlyItsMemberEpochNetworkAndThreshold() {
        Members members = signers.members;
        KeyShare share = Founders.finished(4).share(1);
        KeyShare unshared = new KeyShare(
                Scheme.ECDSA, members.context().hash(), Bytes32.ZERO, 1, new Commitment(List.of(Point.G)), Scalar.ONE);

        assertThatThrownBy(() -> signer(members, 2, share)).hasMessageContaining("belongs to another");
        assertThatThrownBy(() -> signer(members.inNextEpoch(), 1, share)).hasMessageContaining("belongs to another");
        assertThatThrownBy(() -> signer(members.onAnotherNetwork(), 1, share))
                .hasMessageContaining("belongs to another");
        assertThatThrownBy(() -> signer(members, 1, unshared)).hasMessageContaining("belongs to another");
    }

    @Test
    void replay_signersOfAnotherEpochNetworkOrSharingAndStrangersAreIgnored() {
        Members members = signers.members;
        PublicKey coordinator = members.committee().member(1);
        signers.request(1, ALICE);
        Bytes open = signers.letters().getFirst().bytes();

        for (Members other : List.of(members.inNextEpoch(), members.onAnotherNetwork(), members)) {
            Signer signer = signer(other, 2, new Founders(other, 99).finish().share(2));
            assertThat(signer.receive(coordinator, open, signers.now())).isEmpty();
        }
        assertThat(signers.receive(2, members.epochKey(1).publicKey(), open)).isEmpty();
        assertThat(signers.receive(2, members.committee().member(3), open)).isEmpty();
        assertThat(signers.receive(2, coordinator, open)).hasSize(1);
    }

    private static Signer signer(Members members, int member, KeyShare share) {
        return new Signer(
                members.context(),
                members.identity(member),
                share,
                Payments::judge,
                new SplittableRandom(1),
                Signers.ON_DEMAND);
    }
}
