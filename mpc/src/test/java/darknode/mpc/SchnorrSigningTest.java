package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.mpc.session.Setup;
import darknode.mpc.sharing.Combination;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Lagrange;
import darknode.mpc.sharing.Share;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.signing.Binding;
import darknode.mpc.signing.PendingSignature;
import darknode.mpc.signing.Presignature;
import darknode.mpc.signing.SchnorrPresignature;
import darknode.mpc.signing.Signing;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is particular to signing with a Schnorr key. The sessions and bindings are those of ECDSA. */
class SchnorrSigningTest {
    private static final Bytes ALICE = Payments.to("alice");
    private static final Bytes MALLORY = Payments.to("mallory");
    private static final List<Integer> HONEST = List.of(2, 3, 4);

    private final Signers signers = Signers.schnorr(4);

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void highSAndParity_allEightTaprootCasesVerify(int size) {
        Signers committee = Signers.schnorr(size);
        Set<List<Boolean>> cases = new HashSet<>();

        for (int batch = 0; cases.size() < 8; batch++) {
            assertThat(batch).as("batches, with only %s seen", cases).isLessThan(12);
            Bytes sweep = Payments.to("vault" + batch, 12);
            committee.sign(sweep);
            cases.addAll(parities(committee, sweep));
        }

        assertThat(committee.said(Setup.Dealt.class))
                .extracting(Network.Said::topic)
                .containsOnly(0);
    }

    @Test
    void aKeySignsInItsOwnSchemeOnly() {
        Signers ecdsa = new Signers(4);
        ecdsa.setJudge(1, intent -> Payments.judge(Scheme.SCHNORR, intent));
        signers.setJudge(1, intent -> Payments.judge(Scheme.ECDSA, intent));

        ecdsa.request(1, ALICE);
        signers.request(1, ALICE);

        assertThat(ecdsa.failures(1)).containsExactly(new Effect.Failed(ALICE, "this key makes only ECDSA signatures"));
        assertThat(signers.failures(1))
                .containsExactly(new Effect.Failed(ALICE, "this key makes only SCHNORR signatures"));
    }

    @Test
    void rawDigestForgery_aBindingForAnotherFormOrScriptTreeIsRefused() {
        Bytes32 digest = Payments.targets(ALICE).getFirst().digest();
        List<Target> targets = List.of(
                Target.taproot(digest, Optional.of(Bytes32.ZERO)),
                Target.taproot(digest, Optional.of(digest)),
                Target.taproot(digest, Optional.empty()),
                new Target(digest, Scalar.ONE, new Target.Taproot(Optional.of(Bytes32.ZERO))),
                Target.schnorr(digest),
                Target.of(digest));
        HONEST.forEach(member -> signers.setJudge(member, _ -> new Verdict.Accept(targets.subList(0, 1))));
        RogueCoordinator rogue = new RogueCoordinator(signers, signers.presign(targets.size()));

        for (int at = 0; at < targets.size(); at++) {
            Binding binding = new Binding(at, at, List.of(Binding.Item.of(ALICE, List.of(targets.get(at)))));
            rogue.propose(HONEST, binding);

            assertThat(rogue.endorsers(binding)).isEqualTo(at == 0 ? HONEST : List.of());
        }
    }

    @Test
    void predictableNonce_changingTheSeedOrAnyPartOfTheTargetChangesR() {
        Sharing any = Founders.finished(4).share(1).sharing();
        Presignature presignature = new SchnorrPresignature(any, any);
        Bytes32 zero = Bytes32.ZERO;
        Target target = Target.schnorr(zero);
        Stream<PendingSignature> otherTargets = Stream.of(
                        target,
                        Target.schnorr(Hashes.sha256()),
                        new Target(zero, Scalar.ONE, new Target.Bip340()),
                        Target.taproot(zero, Optional.empty()),
                        Target.taproot(zero, Optional.of(zero)))
                .map(each -> presignature.spend(Point.G, each, Scalar.ONE, zero, 0));
        Stream<PendingSignature> otherPlaces = Stream.of(
                presignature.spend(Point.G, target, Scalar.of(2), zero, 0),
                presignature.spend(Point.G, target, Scalar.ONE, Hashes.sha256(), 0),
                presignature.spend(Point.G, target, Scalar.ONE, zero, 1),
                presignature.spend(Share.H, target, Scalar.ONE, zero, 0));

        assertThat(Stream.concat(otherTargets, otherPlaces).map(PendingSignature::nonce))
                .doesNotHaveDuplicates()
                .doesNotContain(any.commitment().collapse().constant());
    }

    @Test
    void presignatureReuse_neitherASecondSeedNorARestartFreesANonce() {
        RogueCoordinator rogue = new RogueCoordinator(signers, signers.presign(2));
        Binding first = Payments.binding(Scheme.SCHNORR, 0, 0, ALICE);
        Binding second = Payments.binding(Scheme.SCHNORR, 1, 0, MALLORY);
        rogue.propose(HONEST, first);
        assertThat(signers.reveals()).isEmpty();
        rogue.certify(first);
        signers.awaitSigned(2, ALICE);

        rogue.propose(HONEST, second);
        HONEST.forEach(member -> signers.restart(member, Signers.ON_DEMAND));
        signers.letters().forEach(signers::post);
        rogue.propose(HONEST, second);
        rogue.certify(second);

        assertThat(rogue.endorsers(second)).isEmpty();
        assertThat(signers.reveals()).extracting(Network.Said::topic).containsOnly(first.topic());
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void splitView_onlyTheCertifiedSideReveals(int size) {
        Signers committee = Signers.schnorr(size);
        RogueCoordinator rogue = new RogueCoordinator(committee, committee.presign(1));
        List<Integer> honest = committee.honest();
        int needed = committee.members.committee().quorum()
                - committee.members.committee().faults();
        Binding certifiable = Payments.binding(Scheme.SCHNORR, 0, 0, ALICE);
        Binding rival = Payments.binding(Scheme.SCHNORR, 0, 0, MALLORY);

        rogue.propose(honest.subList(0, needed), certifiable);
        rogue.propose(honest, rival);
        rogue.certify(rival);
        assertThat(committee.reveals()).isEmpty();
        rogue.certify(certifiable);

        committee.awaitSigned(honest.getFirst(), ALICE);
        assertThat(committee.reveals()).extracting(Network.Said::from).isSubsetOf(honest.subList(0, needed));
    }

    @Test
    void badIndex_theStepThatOnlyEcdsaHasIsIgnored() {
        RogueCoordinator rogue = new RogueCoordinator(signers, signers.presign(1));
        Binding binding = Payments.binding(Scheme.SCHNORR, 0, 0, ALICE);

        List.of(
                        new Setup.Invite(),
                        new Setup.Endorse(signers.members.identity(1).sign(Bytes32.ZERO)),
                        new Signing.Bind(binding))
                .forEach(message -> rogue.tell(HONEST, 1, message));

        assertThat(rogue.endorsers(binding)).isEmpty();
        rogue.propose(HONEST, binding);
        assertThat(rogue.endorsers(binding)).isEqualTo(HONEST);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 7})
    void liveness_fMembersThatLieInEveryShareStallNothing(int size) {
        Signers committee = Signers.schnorr(size);
        for (int liar = 2; liar <= 1 + committee.members.committee().faults(); liar++) {
            committee.corrupt(liar, Cheats.garblesShares());
        }

        committee.sign(ALICE, Payments.to("vault", 3));

        assertThat(committee.now()).isBefore(Instant.EPOCH.plus(Signers.ON_DEMAND.stepTimeout()));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 7})
    void liveness_itSignsOverUnreliableLinksWithFMembersDown(int size) {
        Signers committee = Signers.schnorr(size);
        IntStream.rangeClosed(1, committee.members.committee().faults()).forEach(committee::stop);
        committee.makeUnreliable();

        committee.sign(ALICE, Payments.to("vault", 3));

        assertThat(committee.convictions()).isEmpty();
    }

    /** Whether the internal key, the output key and the nonce were odd, for each Taproot target of the last binding. */
    private static Set<List<Boolean>> parities(Signers committee, Bytes intent) {
        Network.Said bind = committee.said(Signing.Bind.class).getLast();
        Bytes32 statement = ((Signing.Bind) bind.message())
                .binding()
                .statement(committee.roster(bind.handle()).id());
        Map<Integer, List<Share>> seedShares = new TreeMap<>();
        committee.said(Signing.SeedShare.class).stream()
                .filter(said -> said.handle().equals(bind.handle()))
                .forEach(said -> seedShares.put(
                        said.from(),
                        ((Signing.SeedShare) said.message()).reveal().shares()));
        Scalar seed = Lagrange.interpolate(seedShares, 0).getFirst().value();
        List<Commitment> nonces = committee.firstCommitments(bind.handle());
        List<Signature> signatures =
                committee.effects(1, Effect.Signed.class).getLast().signatures();
        List<Target> targets = Payments.targets(Scheme.SCHNORR, intent);
        Point key = Point.of(committee.groupKey());
        Set<List<Boolean>> cases = new HashSet<>();
        for (int at = 0; at < targets.size(); at++) {
            Target target = targets.get(at);
            if (target.form() instanceof Target.Taproot(Optional<Bytes32> root)) {
                Sharing unshifted = new Sharing(Combination.of(nonces.get(at)), Share.ZERO);
                Point nonce = new SchnorrPresignature(unshifted, unshifted)
                        .spend(key, target, seed, statement, at)
                        .nonce();
                Point internal = key.plus(Point.base(target.tweak()));
                PublicKey output = internal.toPublicKey().taprootOutput(root);
                assertThat(signatures.get(at).r()).isEqualTo(nonce.x());
                assertThat(output.verifiesSchnorr(target.digest(), signatures.get(at)))
                        .isTrue();
                cases.add(List.of(internal.hasOddY(), Point.of(output).hasOddY(), nonce.hasOddY()));
            }
        }
        return cases;
    }
}
