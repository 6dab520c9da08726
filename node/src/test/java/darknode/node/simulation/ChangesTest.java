package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.bridge.mint.Gateway;
import darknode.contracts.RegistryState;
import darknode.mpc.KeyRing;
import darknode.node.exchange.Channel;
import darknode.node.simulation.check.Burned;
import darknode.node.simulation.check.CoinFacts;
import darknode.node.simulation.check.Letter;
import darknode.node.status.PeerStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes of the members and of the fees, each with one thing going wrong at a chosen moment. */
class ChangesTest {
    enum Moment {
        PROPOSED,
        CARRIED,
        DEALT,
        SIGNED,
        SUBMITTED,
        ERASING
    }

    private final Stage stage = new Stage(Duration.ofSeconds(60), "BTC").funded();

    @Test
    void anAddressFromBeforeAWhollyNewCommitteeMintsAndIsSpentByIt() {
        Gateway early = stage.register();
        List<Machine> founders = stage.world.machines();
        stage.change(Wish.reshare(stage.world.newcomers(4), founders));
        assertThat(founders).allSatisfy(founder -> {
            assertThat(founder.disk().keyFiles()).isEmpty();
            assertThat(founder.disk().epochKeys()).isEmpty();
        });
        founders.forEach(Machine::kill);

        CoinFacts.Paid paid = stage.users.pay(early, List.of(stage.fees(2000))).getFirst();
        stage.until(() -> stage.facts.isMinted(paid));
        Burned burn = stage.users.burn(stage.fees(2900));
        stage.finish();

        assertThat(stage.registry().groupKeys()).containsExactly(early.key());
        assertThat(stage.facts.payouts(1)).containsExactly(burn.earns().orElseThrow());
    }

    @Test
    void aMotionShortOfAQuorumDealsNothing() {
        List<Letter> dealt = stage.record(Channel.KEY_GENERATION);
        Bytes32 motion = stage.move(Wish.reshare(stage.install(1), List.of()), 0, 1);
        stage.pass(60);

        assertThat(dealt).isEmpty();
        assertThat(stage.motion(3, motion).orElseThrow().progress()).isEqualTo("it has 2 of the 3 approvals needed");

        stage.approve(2, motion);
        stage.awaitEpoch(2);
        assertThat(dealt).isNotEmpty();
        stage.transferBothWays();
    }

    @Test
    void aChangeThatCannotFinishLeavesTheOldEpochSigningAndIsReplaced() {
        List<Machine> absent = stage.world.newcomers(3);
        Bytes32 stuck = stage.move(Wish.reshare(absent, List.of()), 0, 1, 2);
        stage.transferBothWays();
        assertThat(stage.registry().epoch()).isEqualTo(1);
        assertThat(stage.motion(0, stuck).orElseThrow().progress())
                .contains(absent.getFirst().key().toString());

        stage.move(Wish.reshare(stage.install(1), List.of()), 1, 2, 3);
        stage.awaitEpoch(2);

        assertThat(stage.world.sitting()).hasSize(5).doesNotContainAnyElementsOf(absent);
        stage.transferBothWays();
    }

    @ParameterizedTest
    @EnumSource
    void aChangeSurvivesTheDeathOfAllNodes(Moment moment) {
        stage.users.burn(stage.fees(10));
        stage.sponsor.setWorking(moment != Moment.SIGNED);
        Wish wish = Wish.reshare(stage.install(2), List.of(stage.machine(3)));
        Bytes32 motion = moment == Moment.PROPOSED ? stage.move(wish, 0) : stage.move(wish, 0, 1, 2);
        switch (moment) {
            case PROPOSED, CARRIED -> {}
            case DEALT -> stage.until(() -> stage.machine(0).disk().rings().size() > 1);
            case SIGNED ->
                stage.until(() -> !stage.member(0).council().readyActs().isEmpty());
            case SUBMITTED -> stage.until(() -> stage.registry().epoch() == 2);
            case ERASING -> {
                stage.world.machines().forEach(this::killWhileErasing);
                stage.until(() -> stage.world.machines().stream().noneMatch(Machine::isUp));
            }
        }
        stage.restart(stage.world.machines());
        stage.sponsor.setWorking(true);
        if (moment == Moment.PROPOSED) {
            stage.approve(1, motion);
            stage.approve(2, motion);
        }

        stage.awaitEpoch(2);
        stage.transferBothWays();
        assertThat(stage.world.sitting())
                .allMatch(machine -> machine.disk().rings().size() == 1);
    }

    // With node 2 down, both quorums need every other node.
    @ParameterizedTest(name = "node {0}")
    @ValueSource(ints = {0, 1, 3, 4})
    void aChangeSurvivesTheDeathAtEveryStepOfOneNodeThatItNeeds(int number) {
        stage.machine(2).kill();
        stage.sponsor.setWorking(false);
        stage.users.burn(stage.fees(10));
        Bytes32 motion = stage.move(Wish.reshare(stage.install(2), List.of(stage.machine(3))), 0);
        Machine victim = stage.machine(number);
        stage.restart(List.of(victim));

        stage.approve(1, motion);
        stage.approve(3, motion);
        stage.restart(List.of(victim));

        stage.until(() -> stage.machine(5).disk().rings().size() == 1);
        stage.restart(List.of(victim));

        stage.until(() -> !stage.member(0).council().readyActs().isEmpty());
        stage.restart(List.of(victim));

        stage.sponsor.setWorking(true);
        stage.until(() -> stage.registry().epoch() == 2);
        killWhileErasing(victim);
        stage.until(() -> !victim.isUp());
        victim.start();
        stage.transferBothWays();
    }

    // Its endpoint keeps it in the old epoch, with its old shares.
    @Test
    void aRemovedMemberCanNeitherJoinNorStallASigning() {
        Machine removed = stage.machine(3);
        // It hears of no later gateway, and tries to sign only for deposits that it sees.
        Gateway known = stage.register();
        removed.home().freezeForGood();
        stage.change(Wish.reshare(stage.world.newcomers(1), List.of(removed)));
        stage.machine(0).kill();
        List<Letter> signing = stage.record(Channel.SIGNING);
        // So many that it ranks first for one, and does not just learn of the approvals.
        stage.users.pay(known, Collections.nCopies(12, stage.fees(20)));
        stage.transferBothWays();

        assertThat(removed.disk().rings()).hasSize(1);
        assertThat(signing).anyMatch(letter -> letter.from().equals(removed.key()));
        assertThat(signing).noneMatch(letter -> letter.to().equals(removed.key()));

        stage.machine(1).kill();
        stage.users.burn(stage.fees(10));
        stage.pass(90);
        assertThat(stage.unfinished()).hasSize(1);
    }

    @Test
    void aMemberThatWasDownThroughoutCatchesUp() {
        stage.machine(3).kill();
        stage.change(Wish.reshare(stage.world.newcomers(1), List.of(stage.machine(2))));
        stage.change(Wish.ROTATION);
        stage.finish();

        stage.machine(3).start();
        stage.machine(0).kill();
        stage.transferBothWays();

        assertThat(stage.machine(3).disk().rings())
                .singleElement()
                .extracting(KeyRing::sharingHash)
                .isEqualTo(stage.registry().sharingHash());
    }

    @Test
    void aNewcomerThatNeverGotItsShareErasesTheKeyOnItsCardOnceThatIsReplaced() {
        Machine newcomer = stage.install(1).getFirst();
        stage.world.wires().mute((machine, channel) -> machine.equals(newcomer) && channel != Channel.NOTES);
        stage.move(Wish.reshare(List.of(newcomer), List.of()), 0, 1, 2);
        stage.awaitEpoch(2);
        stage.change(Wish.REFRESH);

        assertThat(newcomer.disk().epochKeys().values())
                .map(PrivateKey::publicKey)
                .containsExactly(stage.registry().epochKeys().getLast());
    }

    @Test
    void aRefreshGivesAShareBackToAMemberThatLostItsDisk() {
        stage.machine(3).loseDisk();
        stage.machine(3).start();
        stage.pass(30);
        assertThat(stage.member(3).status().problems()).anyMatch(problem -> problem.contains("a refresh gives it one"));

        stage.change(Wish.REFRESH);
        stage.machine(0).kill();
        stage.transferBothWays();
    }

    @ParameterizedTest(name = "members down: {0}")
    @ValueSource(ints = {0, 1})
    void aScheduledRefreshComesByItself(int down) {
        RegistryState before = stage.registry();
        stage.world.machines().forEach(machine -> machine.refreshAfter(Duration.ofMinutes(2)));
        stage.world.machines().stream().limit(down).forEach(Machine::kill);
        stage.awaitEpoch(2);
        RegistryState after = stage.registry();

        assertThat(Duration.between(before.epochStarted(), after.epochStarted()))
                .isBetween(Duration.ofMinutes(2), Duration.ofMinutes(3));
        assertThat(after.groupKeys()).isEqualTo(before.groupKeys());
        assertThat(after.schnorrKeys()).hasSize(1).isEqualTo(before.schnorrKeys());
        assertThat(after.epochKeys()).filteredOn(before.epochKeys()::contains).hasSize(down);
        stage.transferBothWays();
    }

    @Test
    void oneStalledChainNodeStopsNoChangeAndTwoAreNamedUntilItResumesUnaided() {
        stage.machine(3).home().freeze();
        stage.change(Wish.REFRESH);
        stage.transferBothWays();
        stage.machine(3).home().mend();

        List<Machine> newcomers = stage.world.newcomers(2);
        newcomers.forEach(newcomer -> newcomer.coin("BTC").fail());
        newcomers.forEach(stage.world::install);
        Bytes32 motion = stage.move(Wish.reshare(newcomers, List.of(stage.machine(2), stage.machine(3))), 0, 1, 2);
        stage.transferBothWays();
        assertThat(stage.registry().epoch()).isEqualTo(2);
        assertThat(stage.motion(0, motion).orElseThrow().progress())
                .contains(newcomers.stream()
                        .map(newcomer -> newcomer.key().toString())
                        .toList());

        newcomers.forEach(newcomer -> newcomer.coin("BTC").mend());
        stage.awaitEpoch(3);
        stage.transferBothWays();
    }

    @Test
    void aSharingIsNotAdoptedBeforeItsTrialAndWhoeverLacksAShareIsNamed() {
        Machine deaf = stage.machine(3);
        stage.world
                .wires()
                .mute((machine, channel) ->
                        channel == Channel.SIGNING || (machine.equals(deaf) && channel == Channel.KEY_GENERATION));
        stage.move(Wish.ROTATION, 0, 1, 2);
        stage.pass(40);
        assertThat(stage.machine(0).disk().rings()).hasSizeGreaterThan(1);
        assertThat(stage.registry().epoch()).isEqualTo(1);

        stage.world.wires().mute((machine, channel) -> machine.equals(deaf) && channel != Channel.NOTES);
        stage.awaitEpoch(2);
        assertThat(stage.member(0).status().peers())
                .filteredOn(peer -> !peer.hasShare().orElseThrow())
                .extracting(PeerStatus::identity)
                .containsExactly(deaf.key());

        stage.world.wires().mute((_, _) -> false);
        stage.machine(1).kill();
        stage.transferBothWays();
    }

    @Test
    void aCoordinatorThatLeavesAMemberOutAndGoesSilentStopsNothing() {
        stage.world.wires().tap(letter -> {
            if (Silencer.opensResharing(letter, stage.world)
                    && stage.world.honest().size() == 4) {
                stage.world.corrupt(stage.world.machine(letter.from()), Cheater.Vice.GOES_SILENT);
            }
        });
        stage.change(Wish.REFRESH);

        assertThat(stage.world.faults()).containsKey(Intriguer.Fault.SILENT_COORDINATOR.name());
        stage.transferBothWays();
    }

    @Test
    void aFeeChangeAppliesOnlyAfterItsNotice() {
        Amount fee = stage.facts.terms().networkFee();
        Amount amount = stage.fees(20);
        stage.change(Wish.dearerFees(stage.world));
        Instant due = stage.registry().schedules().getLast().effectiveFrom();
        stage.users.setClaiming(false);
        CoinFacts.Paid early = stage.deposit(List.of(amount)).getFirst();
        stage.until(() -> stage.world.timeline().instant().isAfter(due));
        CoinFacts.Paid late = stage.deposit(List.of(amount)).getFirst();
        stage.until(() -> stage.approval(late).isPresent());

        assertThat(stage.approval(early).orElseThrow().amount()).isEqualTo(amount.minus(fee));
        assertThat(stage.approval(late).orElseThrow().amount()).isEqualTo(amount.minus(fee.times(2)));
        stage.users.setClaiming(true);
        stage.transferBothWays();
    }

    /** It gets one step past seeing the new epoch. */
    private void killWhileErasing(Machine machine) {
        if (machine.member().orElseThrow().registry().epoch() == 2) {
            machine.killAtStep(1);
        } else {
            stage.world.timeline().after(Duration.ofMillis(1), () -> killWhileErasing(machine));
        }
    }
}
