package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Scalar;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.dealing.Step;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Envelope;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Sessions;
import darknode.mpc.session.Setup;
import darknode.mpc.session.Tally;
import darknode.mpc.sharing.Share;
import darknode.mpc.signing.Binding;
import darknode.mpc.signing.Reveal;
import darknode.mpc.signing.Signing;
import darknode.mpc.wire.Message;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No coordinator gets shares of two signatures from one presignature, or of one that members did not judge. */
class FaultyCoordinatorTest {
    private static final Bytes ALICE = Payments.to("alice");
    private static final Bytes MALLORY = Payments.to("mallory");
    private static final List<Integer> HONEST = List.of(2, 3, 4);

    private final Signers signers = new Signers(4);

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 6, 7, 8, 9, 10})
    void splitView_atMostOneSideIsCertifiedAndOnlyThatSideReveals(int size) {
        Signers committee = new Signers(size);
        int quorum = committee.members.committee().quorum();
        int faults = committee.members.committee().faults();
        RogueCoordinator rogue = new RogueCoordinator(committee, committee.presign(quorum / 2));
        List<Integer> honest = committee.honest();

        for (int presignature = 0; presignature < quorum / 2; presignature++) {
            List<Integer> minority = honest.subList(0, presignature + 1);
            List<Integer> majority = honest.subList(minority.size(), honest.size());
            Binding first = Payments.binding(presignature, presignature, ALICE);
            Binding second = Payments.binding(presignature, presignature, MALLORY);
            rogue.propose(minority, second);
            rogue.propose(honest, first);
            rogue.propose(honest, second);
            rogue.certify(second);
            rogue.certify(first);

            assertThat(rogue.endorsers(first)).isEqualTo(majority);
            assertThat(rogue.endorsers(second)).isEqualTo(minority);
            assertThat(committee.reveals().stream()
                            .filter(said -> said.topic() == first.topic())
                            .map(Network.Said::from)
                            .distinct())
                    .containsExactlyInAnyOrderElementsOf(majority.size() + faults >= quorum ? majority : List.of());
        }
        assertThat(honest)
                .allSatisfy(
                        member -> assertThat(committee.signedIntents(member)).doesNotContain(MALLORY));
    }

    @Test
    void splitView_aMemberEndorsesOneChoiceOfDealings() {
        signers.setLinks(letter -> signers.said(Setup.Decide.class).isEmpty() ? List.of(letter) : List.of());
        signers.request(1, ALICE);
        signers.settle();
        Handle handle = signers.said(Setup.Start.class).getFirst().handle();
        RogueCoordinator rogue = new RogueCoordinator(signers, handle);
        signers.setLinks(List::of);
        rogue.tell(HONEST, 0, new Setup.Invite());

        List<DealingId> rival = signers.messages(Setup.Dealt.class, handle, 0).stream()
                .skip(2)
                .map(dealt -> dealt.dealing().id())
                .toList();
        List<Certificate> supports = rival.stream()
                .map(id -> supportFor(id, signers.step(handle, 0)))
                .toList();
        rogue.tell(HONEST, 0, new Setup.Propose(rival, supports));

        assertThat(rival).hasSize(2);
        assertThat(supports).allSatisfy(support -> assertThat(support.votes()).hasSize(3));
        assertThat(signers.said(Setup.Endorse.class))
                .extracting(Network.Said::from)
                .containsExactly(2, 3, 4);
    }

    @Test
    void aChoiceWithoutAQuorumBehindItIsNeitherEndorsedNorFollowed() {
        signers.corrupt(1, said -> switch (said.message()) {
            case Setup.Propose(List<DealingId> chosen, List<Certificate> supports) ->
                List.of(
                        new Setup.Propose(chosen, supports.reversed()),
                        new Setup.Propose(chosen, List.of()),
                        new Setup.Propose(chosen.subList(0, 1), supports.subList(0, 1)),
                        new Setup.Propose(
                                Collections.nCopies(2, chosen.getFirst()), Collections.nCopies(2, supports.getFirst())),
                        new Setup.Decide(chosen, supports.getFirst()));
            default -> List.of(said.message());
        });
        signers.request(1, ALICE);
        signers.settle();

        new RogueCoordinator(
                        signers, signers.said(Setup.Decide.class).getFirst().handle())
                .tell(HONEST, 1, new Setup.Invite());

        assertThat(signers.said(Setup.Endorse.class)).isEmpty();
        assertThat(signers.said(Setup.Dealt.class))
                .extracting(Network.Said::topic)
                .containsOnly(0);
    }

    @Test
    void presignatureReuse_aSpentPresignatureOrSeedIsNeverEndorsedAgain() {
        RogueCoordinator rogue = new RogueCoordinator(signers, signers.presign(4));
        Binding signed = Payments.binding(0, 1, ALICE);
        rogue.propose(HONEST, signed);
        rogue.certify(signed);
        signers.runFor(Duration.ofMinutes(2));
        assertThat(signers.signedIntents(2)).containsExactly(ALICE);

        for (Binding reuse : List.of(
                Payments.binding(0, 2, MALLORY),
                Payments.binding(1, 1, MALLORY),
                Payments.binding(1, 1, ALICE),
                Payments.binding(1, 0, Payments.to("mallory", 2)),
                Payments.binding(1, 3, Payments.to("mallory", 2)),
                Payments.binding(4, 2, MALLORY))) {
            rogue.propose(HONEST, reuse);
            rogue.tell(HONEST, Envelope.STEPS + 2, new Signing.Bind(reuse));
            assertThat(rogue.endorsers(reuse)).as("%s", reuse).isEmpty();
        }
        Binding fresh = Payments.binding(1, 2, MALLORY);
        rogue.propose(HONEST, fresh);
        assertThat(rogue.endorsers(fresh)).isEqualTo(HONEST);
    }

    @Test
    void presignatureReuse_aMemberRestartedFromItsDiskAtAnyPointNeverRejoinsTheSession() {
        Signers undisturbed = new Signers(4);
        undisturbed.sign(ALICE);
        long cuts = undisturbed.letters().stream()
                .filter(letter -> letter.to() == 2)
                .count();

        for (int cut = 1; cut <= cuts; cut++) {
            Signers run = new Signers(4);
            run.request(1, ALICE);
            deliverUntilMemberTwoGot(run, cut);
            run.restart(2, Signers.ON_DEMAND);
            int before = run.said(Message.class).size();
            run.awaitSigned(1, ALICE);

            Handle handle = run.said(Setup.Open.class).getFirst().handle();
            replayWithARivalBinding(run, handle);

            assertThat(run.said(Message.class).stream()
                            .skip(before)
                            .filter(said -> said.from() == 2 && said.handle().equals(handle)))
                    .as("after letter %d", cut)
                    .isNotEmpty()
                    .allMatch(said -> said.message() instanceof Setup.Join || said.message() instanceof Setup.Unknown);
        }
    }

    @Test
    void presignatureReuse_anEvictedSessionCannotBeReplayed() {
        Handle handle = signers.presign(1);
        RogueCoordinator rogue = new RogueCoordinator(signers, handle);
        rogue.propose(HONEST, Payments.binding(0, 0, ALICE));
        rogue.certify(Payments.binding(0, 0, ALICE));
        openSessions(1, Sessions.MAX_PER_COORDINATOR);
        int before = signers.said(Message.class).size();

        replayWithARivalBinding(signers, handle);

        assertThat(signers.signedIntents(2)).containsExactly(ALICE);
        assertThat(signers.said(Message.class).stream().skip(before).filter(said -> said.from() == 2))
                .isNotEmpty()
                .allMatch(said -> said.message() instanceof Setup.Join || said.message() instanceof Setup.Unknown);
    }

    @Test
    void presignatureReuse_anotherCoordinatorCanNeitherBindNorEvictTheStock() {
        Handle handle = signers.presign(1);
        Binding stolen = Payments.binding(0, 0, MALLORY);
        Stream.of(1, 3, 4)
                .forEach(to -> signers.say(new Network.Said(2, to, handle, stolen.topic(), new Signing.Bind(stolen))));
        Stream.of(1, 3, 4).forEach(to -> signers.say(new Network.Said(2, to, handle, 0, new Setup.Close())));
        openSessions(2, 3 * Sessions.MAX_PER_COORDINATOR);

        signers.sign(ALICE);

        assertThat(signers.reveals()).extracting(Network.Said::handle).containsOnly(handle);
        assertThat(signers.honest())
                .allSatisfy(member -> assertThat(signers.signedIntents(member)).containsExactly(ALICE));
    }

    @Test
    void presignatureReuse_twoCoordinatorsOfOneIntentSpendTheirOwn() {
        signers.request(1, ALICE);
        signers.request(2, ALICE);

        signers.awaitSigned(3, ALICE);

        assertThat(signers.effects(3, Effect.Signed.class))
                .hasSize(2)
                .extracting(signed -> signed.signatures().getFirst().r())
                .doesNotHaveDuplicates();
    }

    @Test
    void predictableNonce_noSeedShareLeavesBeforeTheBindingIsCertified() {
        RogueCoordinator rogue = new RogueCoordinator(signers, signers.presign(2));
        Binding binding = Payments.binding(0, 0, ALICE);
        Binding other = Payments.binding(1, 1, ALICE);
        Reveal bait =
                new Reveal(List.of(Share.ZERO), signers.members.identity(1).sign(Bytes32.ZERO));
        rogue.propose(HONEST, binding);
        rogue.propose(HONEST, other);

        for (Certificate wrong :
                List.of(new Certificate(rogue.votes(binding).votes().subList(0, 2)), rogue.votes(other))) {
            rogue.tell(HONEST, binding.topic(), new Signing.Certified(wrong));
            rogue.tell(HONEST, binding.topic(), new Signing.SeedShare(wrong, bait));
        }
        rogue.tell(HONEST, binding.topic(), new Setup.Resend());
        signers.runFor(Duration.ofSeconds(5));
        assertThat(signers.reveals()).extracting(Network.Said::from).containsOnly(1);

        // Shown to one member only, the certificate still reaches all.
        rogue.tell(List.of(2), binding.topic(), new Signing.Certified(rogue.votes(binding)));
        signers.awaitSigned(4, ALICE);
    }

    @Test
    void rawDigestForgery_aDigestIsNoIntentAndMembersUseOnlyTheirOwnTargets() {
        Target honest = Payments.targets(ALICE).getFirst();
        signers.request(2, honest.digest().bytes());
        assertThat(signers.failures(2)).extracting(Effect.Failed::reason).containsExactly("this is no payment");

        RogueCoordinator rogue = new RogueCoordinator(signers, signers.presign(3));
        List<Binding.Item> items = List.of(
                Binding.Item.of(honest.digest().bytes(), List.of(honest)),
                Binding.Item.of(ALICE, Payments.targets(MALLORY)),
                Binding.Item.of(ALICE, List.of(new Target(honest.digest(), Scalar.ONE))));
        for (int at = 0; at < items.size(); at++) {
            Binding binding = new Binding(at, at, List.of(items.get(at)));
            rogue.propose(HONEST, binding);
            rogue.certify(binding);
            assertThat(rogue.endorsers(binding)).isEmpty();
        }
        assertThat(signers.said(Signing.Refuse.class)).hasSize(9);
        assertThat(signers.reveals()).isEmpty();
    }

    private Certificate supportFor(DealingId id, Step step) {
        Tally tally = new Tally(signers.members.committee(), id.support(step));
        signers.said(Setup.Support.class)
                .forEach(said -> tally.add(said.from(), ((Setup.Support) said.message()).signature()));
        return tally.certificate();
    }

    private void openSessions(int coordinator, int count) {
        for (int i = 0; i < count; i++) {
            Handle handle = new Handle(coordinator, Bytes32.of(BigInteger.valueOf(i)));
            signers.honest().stream()
                    .filter(to -> to != coordinator)
                    .forEach(to -> signers.say(new Network.Said(coordinator, to, handle, 0, new Setup.Open(1))));
        }
        signers.settle();
    }

    private static void deliverUntilMemberTwoGot(Signers run, int count) {
        // Reliable links deliver in the order of sending.
        for (int delivered = 0, got = 0; got < count; delivered++) {
            assertThat(run.deliverOne()).isTrue();
            got += run.letters().get(delivered).to() == 2 ? 1 : 0;
        }
    }

    /** Tells member 2 the whole session again, with another intent for the first presignature. */
    private static void replayWithARivalBinding(Signers run, Handle handle) {
        run.stop(1);
        for (Network.Said said : run.said(Message.class)) {
            if (said.to() == 2 && said.handle().equals(handle) && !(said.message() instanceof Setup.Close)) {
                Message message = said.message() instanceof Signing.Bind
                        ? new Signing.Bind(Payments.binding(0, 0, MALLORY))
                        : said.message();
                run.say(new Network.Said(said.from(), 2, handle, said.topic(), message));
            }
        }
        run.settle();
    }
}
