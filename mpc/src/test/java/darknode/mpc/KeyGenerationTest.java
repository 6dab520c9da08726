package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.mpc.session.Handle;
import darknode.mpc.session.Setup;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyGenerationTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void anUndisturbedCommitteeMakesOneKeyAndSignsWithIt(int size) {
        Founders founders = found(size).finish();
        founders.runFor(Duration.ofSeconds(30));

        assertThat(founders.honest())
                .allSatisfy(member -> assertThat(founders.sharings(member)).hasSize(1));
        assertThat(founders.convictions()).isEmpty();
        signsWithTheKey(founders);
    }

    @ParameterizedTest
    @CsvSource({"4, 0", "4, 1", "5, 0", "5, 1", "7, 0", "7, 1"})
    void badCiphertext_theVictimGetsItsShareAndTheDealerIsNamed(int size, int topic) {
        Founders founders = found(size);
        List<Integer> others = othersThanTheCoordinator(founders);
        int cheat = others.getFirst();
        founders.corrupt(cheat, Cheats.forges(founders, topic, Forgery.badShareFor(others.getLast())));

        founders.finish();

        assertThat(founders.chosenDealers(session(founders), topic)).contains(cheat);
        assertThat(founders.convictions()).containsExactly(cheat + " dealt a bad share");
        signsWithTheKey(founders);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void wrongUnmask_isLeftOutAndItsDealerNamed(int size) {
        Founders founders = found(size);
        int cheat = othersThanTheCoordinator(founders).getFirst();
        founders.corrupt(cheat, Cheats.forges(founders, 1, Forgery.secretPlusOne()));

        founders.finish();

        assertThat(founders.chosenDealers(session(founders), 1)).doesNotContain(cheat);
        assertThat(founders.convictions()).containsExactly(cheat + " signed an invalid dealing");
        signsWithTheKey(founders);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void rogueKey_aDealingThatCancelsTheOthersGetsNoCertificate(int size) {
        Founders founders = found(size);
        int cheat = othersThanTheCoordinator(founders).getFirst();
        founders.corrupt(cheat, Cheats.forges(founders, 0, (step, own) -> {
            List<Point> seen = founders.messages(Setup.Dealt.class, session(founders), 0).stream()
                    .map(dealt -> dealt.dealing()
                            .check(step)
                            .orElseThrow()
                            .items()
                            .getFirst()
                            .commitment()
                            .constant())
                    .toList();
            assertThat(seen).isNotEmpty();
            return Forgery.constant(Point.G.minus(Point.sum(seen))).body(step, own);
        }));

        founders.finish();

        assertThat(founders.chosenDealers(session(founders), 0)).doesNotContain(cheat);
        assertThat(founders.convictions()).containsExactly(cheat + " dealt a bad share");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void equivocation_theOddOneOutFetchesTheChosenDealingAndNamesTheDealer(int size) {
        Founders founders = found(size);
        List<Integer> others = othersThanTheCoordinator(founders);
        founders.corrupt(others.getFirst(), Cheats.equivocatesTo(founders, others.getLast()));

        founders.finish();

        assertThat(founders.convictions()).containsExactly(others.getFirst() + " signed two dealings for one step");
        signsWithTheKey(founders);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void anAbsentMemberCatchesUpAfterTheOthersAdoptedAndRestarted(int size) {
        Founders founders = found(size);
        founders.stop(size);
        Bytes32 sharing = adoptAndRestart(founders.finish());

        founders.resume(size);
        founders.runUntil(() -> founders.sharings(size).contains(sharing));

        founders.stop(1);
        signsWithTheKey(founders);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void anAbsentMemberThatWasDealtABadShareComplainsLateAndRecovers(int size) {
        Founders founders = found(size);
        List<Integer> others = othersThanTheCoordinator(founders);
        int absent = others.getLast();
        founders.stop(absent);
        founders.corrupt(others.getFirst(), Cheats.forges(founders, 1, Forgery.badShareFor(absent)));
        Bytes32 sharing = adoptAndRestart(founders.finish());
        assertThat(founders.convictions()).isEmpty();

        founders.stop(others.getFirst());
        founders.adopt(absent, sharing);
        founders.runUntil(() -> founders.sharings(absent).contains(sharing));

        assertThat(founders.convictions()).containsExactly(others.getFirst() + " dealt a bad share");
        signsWithTheKey(founders);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void liveness_theKeyIsMadeThoughTheFirstCoordinatorAndOthersUpToFStall(int size) {
        Founders founders = found(size);
        founders.corrupt(founders.awaitCoordinator(), Cheats.onlyJoins());
        founders.honest().stream()
                .limit(founders.members.committee().faults() - 1L)
                .forEach(member -> founders.corrupt(member, Cheats.onlyJoins()));

        assertThat(founders.finish().convictions()).isEmpty();
        signsWithTheKey(founders);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7})
    void liveness_theKeyIsMadeOverUnreliableLinksWithOneMemberDown(int size) {
        for (long seed = 0; seed < 5; seed++) {
            Founders founders = new Founders(Members.of(size), seed);
            founders.makeUnreliable();
            founders.stop(1 + founders.random.nextInt(size));

            assertThat(founders.finish().convictions()).as("seed %d", seed).isEmpty();
        }
    }

    @Test
    void noKeyIsMadeWithoutAQuorum() {
        Founders founders = found(5);
        founders.stop(4);
        founders.stop(5);
        founders.runFor(Duration.ofMinutes(1));
        assertThat(founders.said(Setup.Dealt.class)).isEmpty();

        founders.resume(4);
        assertThat(founders.finish().sharings(4)).isNotEmpty();
    }

    @Test
    void aRestartedMemberGetsItsShareFromWhatItStoredWhichDoesNotHoldIt() {
        Founders founders = Founders.finished(4);
        KeyShare share = founders.share(2);
        String secret = share.sharing().share().value().toBytes32().toHex();

        List<Effect> effects = founders.machine(2, founders.disk(2)).tick(Instant.EPOCH);

        assertThat(effects.getFirst())
                .isInstanceOfSatisfying(
                        Effect.KeyReady.class,
                        ready -> assertThat(ready.ring().encode())
                                .isEqualTo(founders.ring(2).encode()));
        assertThat(founders.disk(2).toString() + founders.letters() + effects + share.sharing())
                .doesNotContain(secret);
    }

    @Test
    void custodyDeletesRivalsAndReportsOnlyThePickedSharing() {
        Founders founders = Founders.finished(4);
        Founders rival = new Founders(founders.members, 99).finish();
        Map<Bytes, Bytes> both = new HashMap<>(founders.disk(1));
        both.putAll(rival.disk(1));
        Bytes32 picked = founders.share(1).sharingHash();

        List<Effect> effects = founders.custody(1, picked, both).tick(Instant.EPOCH);

        assertThat(effects)
                .hasSize(2)
                .startsWith(new Effect.Store(rival.disk(1).keySet().iterator().next(), Bytes.EMPTY));
        assertThat(effects.getLast())
                .isInstanceOfSatisfying(
                        Effect.KeyReady.class,
                        ready -> assertThat(ready.ring().sharingHash()).isEqualTo(picked));
    }

    @Test
    void theEpochKeyMustBeTheListedOneAndNotTheIdentity() {
        Members members = Members.of(4);
        Members careless = new Members(members.context(), members.identities(), members.identities());

        assertThatThrownBy(() -> new Founders(careless, 1)).hasMessageContaining("must differ from the identity key");
        assertThatThrownBy(() -> new KeyGeneration(
                        members.context(),
                        members.identity(1),
                        members.epochKey(2),
                        members.terms().epochKeys(),
                        Map.of(),
                        new SplittableRandom(1),
                        Settings.defaults()))
                .hasMessageContaining("not the one listed");
    }

    private static Founders found(int size) {
        return new Founders(Members.of(size), 1);
    }

    /** In the order in which they join, so the first is asked to deal. */
    private static List<Integer> othersThanTheCoordinator(Founders founders) {
        int coordinator = founders.awaitCoordinator();
        return founders.honest().stream()
                .filter(member -> member != coordinator)
                .toList();
    }

    private static Handle session(Founders founders) {
        return founders.said(Setup.Open.class).getFirst().handle();
    }

    private static Bytes32 adoptAndRestart(Founders founders) {
        Bytes32 sharing = founders.commonSharing().orElseThrow();
        for (int member : founders.honest()) {
            founders.adopt(member, sharing);
        }
        return sharing;
    }

    private static void signsWithTheKey(Founders founders) {
        new Signers(founders, 1).sign(Payments.to("alice"));
    }
}
