package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.base.curve.Signature;
import darknode.mpc.dealing.DealingId;
import darknode.mpc.session.Certificate;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Setup;
import darknode.mpc.signing.Signing;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An honest coordinator gets its signature whatever up to f members do, and nobody honest is blamed. */
class FaultyMemberTest {
    private static final Bytes ALICE = Payments.to("alice");

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void liveness_withFMembersDown(int size) {
        Signers signers = new Signers(size);
        cheats(signers).forEach(signers::stop);

        signsAndConvicts(signers);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void liveness_withFMembersThatJoinAndFallSilent(int size) {
        signsAndConvicts(corrupted(size, _ -> Cheats.onlyJoins()));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void liveness_withFMembersThatRefuseEverything(int size) {
        signsAndConvicts(corrupted(size, _ -> Cheats.refuses(List.of(new Signing.Refusal(0, "no")))));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void liveness_withFMembersThatGarbleTheirShares(int size) {
        signsAndConvicts(corrupted(size, _ -> Cheats.garblesShares()));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void liveness_overUnreliableLinksWithOneMemberDownAndTwoCoordinators(int size) {
        for (long seed = 0; seed < 5; seed++) {
            Signers signers = new Signers(Founders.finished(size), seed);
            signers.makeUnreliable();
            signers.stop(3);
            signers.request(2, Payments.to("bob"));

            signsAndConvicts(signers);
            signers.awaitSigned(2, Payments.to("bob"));
        }
    }

    @Test
    void liveness_aRosterThatNeedsASilentMemberGivesWayToAWiderOne() {
        Signers signers = corrupted(4, _ -> Cheats.onlyJoins());
        signers.stop(4);
        signers.request(1, ALICE);
        signers.runUntil(() -> !signers.said(Setup.Start.class).isEmpty());
        signers.resume(4);

        signers.awaitSigned(1, ALICE);

        assertThat(signers.roster(session(signers)).members()).containsExactly(1, 2, 3);
        assertThat(signers.roster(signers.reveals().getFirst().handle()).members())
                .containsExactly(1, 2, 3, 4);
    }

    @Test
    void aRefusalThatNamesNoItemIsPacedLikeAnyOther() {
        Signers signers = corrupted(4, _ -> Cheats.refuses(List.of()));
        signers.stop(3);

        signers.request(1, ALICE);
        signers.runFor(Signers.ON_DEMAND.requestTimeout());

        assertThat(signers.failures(1))
                .containsExactly(new Effect.Failed(ALICE, "timed out: refused by members [2]: no reason was given"));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void wrongProduct_isLeftOutAndItsDealerNamed(int size) {
        Signers signers = corrupted(size, network -> Cheats.forges(network, 1, Forgery.secretPlusOne()));

        signsAndConvicts(signers, "signed an invalid dealing");
        assertThat(signers.chosenDealers(session(signers), 1)).doesNotContainAnyElementsOf(cheats(signers));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void badCiphertext_theVictimRecoversItsShareAndSigns(int size) {
        for (int topic : List.of(0, 1)) {
            Signers signers = corrupted(size, network -> Cheats.forges(network, topic, Forgery.badShareFor(size)));

            signsAndConvicts(signers, "dealt a bad share");
            assertThat(signers.chosenDealers(session(signers), topic)).containsAll(cheats(signers));
            assertThat(signers.signedIntents(size)).contains(ALICE);
            assertThat(signers.said(Setup.Answer.class))
                    .extracting(Network.Said::to)
                    .containsOnly(size);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void equivocation_theOddOneOutStillSignsAndNamesTheDealer(int size) {
        Signers signers = corrupted(size, network -> Cheats.equivocatesTo(network, size));

        signsAndConvicts(signers, "signed two dealings for one step");
        assertThat(signers.signedIntents(size)).contains(ALICE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void supportForOtherBytes_isDroppedAndTheTranscriptCompletes(boolean namesThem) {
        Signers signers = corrupted(4, network -> said -> {
            if (!(said.message() instanceof Setup.Support support)) {
                return List.of(said.message());
            }
            DealingId other = new DealingId(support.dealing().dealer(), Bytes32.ZERO);
            Signature signature =
                    network.members.identity(2).sign(other.support(network.step(said.handle(), said.topic())));
            return List.of(new Setup.Support(namesThem ? other : support.dealing(), signature));
        });

        signsAndConvicts(signers);
        assertThat(signers.messages(Setup.Propose.class, session(signers), 0)
                        .getFirst()
                        .supports())
                .flatExtracting(Certificate::votes)
                .extracting(Certificate.Vote::member)
                .containsOnly(1, 3, 4);
    }

    @Test
    void badEncodings_damagedMessagesCrashNobodyAndBlameNobodyHonest() {
        for (long seed = 0; seed < 10; seed++) {
            Signers signers = new Signers(Founders.finished(4), seed);
            signers.corrupt(2, said -> List.of(said.message()));
            signers.setLinks(letter -> letter.from() != 2
                    ? List.of(letter)
                    : IntStream.range(0, 20)
                            .mapToObj(copy -> copy == 10
                                    ? letter
                                    : new Network.Letter(2, letter.to(), Fuzz.damage(letter.bytes(), signers.random)))
                            .toList());
            signers.request(2, Payments.to("bob"));

            signsAndConvicts(signers);
        }
    }

    /** The f members that join first, and so are asked to deal and are heard first. */
    private static List<Integer> cheats(Signers signers) {
        return IntStream.rangeClosed(2, 1 + signers.members.committee().faults())
                .boxed()
                .toList();
    }

    private static Signers corrupted(int size, Function<Network, Network.Conduct> conduct) {
        Signers signers = new Signers(size);
        cheats(signers).forEach(member -> signers.corrupt(member, conduct.apply(signers)));
        return signers;
    }

    private static Handle session(Signers signers) {
        return signers.said(Setup.Start.class).getFirst().handle();
    }

    private static void signsAndConvicts(Signers signers, String... offences) {
        signers.sign(ALICE);
        assertThat(signers.convictions())
                .containsExactlyInAnyOrderElementsOf(cheats(signers).stream()
                        .flatMap(member -> Stream.of(offences).map(offence -> member + " " + offence))
                        .toList());
    }
}
