package darknode.node.simulation;

import static darknode.node.simulation.chain.SimulatedHost.HOME;
import static darknode.node.simulation.chain.SimulatedHost.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.chains.account.Account;
import darknode.chains.host.BurnEvent;
import darknode.node.simulation.chain.Route;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.check.Burned;
import darknode.node.transfer.BurnProgress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Moves between two hosts. DAI starts on the home host and ONE on the second, so their moves are locks and releases. */
class MovesTest {
    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DAI"})
    void everyMistakeOnEitherHostIsRefundedWithItsReason(String asset) {
        Stage stage = Stage.withTokensOnBothHosts(asset);
        Map<Travellers.Mistake, String> reasons = Map.of(
                Travellers.Mistake.UNKNOWN_CHAIN, "it names a destination other than",
                Travellers.Mistake.SAME_HOST, "where it starts",
                Travellers.Mistake.BAD_RECIPIENT, "not an account|zero address",
                Travellers.Mistake.BELOW_THE_MINIMUM, "the least that moves");
        Map<Burned, String> expected = new HashMap<>();
        for (SimulatedGateway gateway : stage.world.asset(asset).gateways()) {
            for (Travellers.Mistake mistake : Travellers.Mistake.values()) {
                expected.put(
                        stage.travellers(asset).blunder(gateway, stage.lots(asset, 1), mistake), reasons.get(mistake));
            }
        }
        stage.finish();

        assertThat(expected).hasSize(8).allSatisfy((burn, reason) -> {
            assertThat(stage.progress(burn).stage()).isEqualTo(BurnProgress.Stage.REFUNDED);
            assertThat(stage.progress(burn).reason().orElseThrow()).containsPattern(reason);
        });
    }

    @ParameterizedTest(name = "{0}, with {2} handed over after {1}")
    @CsvSource({"BTC,Ethereum,Harmony", "DAI,Harmony,Ethereum"})
    void aMoveIsSignedByTheKeyThatItsDestinationObeys(String asset, String early, String late) {
        Stage stage = Stage.withTokensOnBothHosts(asset);
        PublicKey retired = stage.world.groupKey().orElseThrow();
        stage.travellers(asset).setClaiming(false);
        Burned toEarly = stage.move(asset, late, 2);
        Burned toLate = stage.move(asset, early, 3);
        stage.until(() -> isSignedBy(stage, toEarly, retired) && isSignedBy(stage, toLate, retired));

        stage.sponsor.neglect(late);
        stage.change(Wish.ROTATION);
        PublicKey current = stage.world.groupKey().orElseThrow();
        stage.until(() -> isSignedBy(stage, toEarly, current));
        Burned newToEarly = stage.move(asset, late, 4);
        Burned newToLate = stage.move(asset, early, 5);
        stage.until(() -> isSignedBy(stage, newToEarly, current) && isSignedBy(stage, newToLate, retired));
        assertThat(isSignedBy(stage, toLate, retired)).isTrue();
        assertThat(stage.member(0).leftovers()).anyMatch(left -> left.contains(asset + " gateway on " + late));

        stage.sponsor.attend(late);
        stage.until(() -> isSignedBy(stage, toLate, current) && isSignedBy(stage, newToLate, current));
        stage.travellers(asset).setClaiming(true);
        stage.finish();
        assertThat(stage.member(0).leftovers()).isEmpty();
    }

    @ParameterizedTest(name = "{0} from {1}")
    @CsvSource({"BTC,Harmony,Ethereum", "DAI,Ethereum,Harmony", "DAI,Harmony,Ethereum"})
    void aMemberThatSeesAMintBeforeItsBurnPausesAndGoesOnByItself(String asset, String from, String to) {
        Stage stage = Stage.withTokensOnBothHosts(asset);
        stage.machine(0).host(from).freeze();
        Burned first = stage.move(asset, from, 10);
        stage.until(() -> stage.status(0, asset).unmatchedMints() == 1);
        assertThat(stage.progress(0, first)).isEmpty();

        // The others now need the lagging member.
        stage.machine(1).kill();
        Burned later = stage.move(asset, to, 10);
        stage.pass(60);
        assertThat(later.hasArrived()).isFalse();
        assertThat(stage.progress(later).reason()).contains("an earlier mint has no known source");
        assertThat(stage.status(0, asset).halt()).isEmpty();

        stage.machine(0).host(from).mend();
        stage.finish();
        assertThat(stage.progress(first).stage()).isEqualTo(BurnProgress.Stage.CLAIMED);
    }

    @Test
    void aNodeWithAWipedDatabaseMatchesEveryOldMoveAndBringsBackAnApprovalWhenAsked() {
        Stage stage = Stage.withTokensOnBothHosts("BTC", "DAI");
        List<Burned> moves = Stream.of("BTC", "DAI")
                .flatMap(asset -> Stream.of(stage.move(asset, SECOND, 7), stage.move(asset, HOME, 7)))
                .toList();
        stage.finish();
        Stream.of("BTC", "DAI").forEach(asset -> stage.travellers(asset).setClaiming(false));

        wipe(stage.machine(0));
        stage.until(() -> stage.member(0).status().isReady());
        stage.pass(30);

        assertThat(List.of("BTC", "DAI"))
                .allSatisfy(asset -> assertThat(stage.status(0, asset).balance())
                        .isPresent()
                        .isEqualTo(stage.status(1, asset).balance()));
        assertThat(moves).map(stage::progress).allSatisfy(progress -> {
            assertThat(progress.stage()).isEqualTo(BurnProgress.Stage.CLAIMED);
            assertThat(progress.approval()).isEmpty();
        });
        PublicKey key = stage.world.groupKey().orElseThrow();
        stage.until(() -> moves.stream().allMatch(move -> isSignedBy(stage, move, key)));
        stage.machine(1).kill();
        stage.users.burn(stage.facts.gateway(SECOND), stage.fees(2));
        stage.travellers("DAI").setClaiming(true);
        stage.move("DAI", SECOND, 1);
        stage.finish();
    }

    @Test
    void aClaimedMoveWhoseApprovalNobodyHasIsSignedAgainWhenAsked() {
        Stage stage = Stage.withTokensOnBothHosts("ONE");
        Burned claimed = stage.world.asset("ONE").burns().getFirst();
        stage.travellers("ONE").setClaiming(false);

        stage.world.machines().forEach(MovesTest::wipe);
        stage.until(() -> stage.status(0, "ONE").balance().isPresent());

        assertThat(stage.progress(claimed).approval()).isEmpty();
        stage.until(() -> isSignedBy(stage, claimed, stage.world.groupKey().orElseThrow()));
        stage.finish();
    }

    @Test
    void burnsOnDifferentHostsThatShareAnNHashAreEachSettledOnce() {
        Stage stage = new Stage("BTC").funded();
        stage.users.pay(stage.register(SECOND), List.of(stage.fees(1000)));
        stage.finish();
        Account user = stage.world.dice().account();

        // One transaction without a chain id, mined on both hosts.
        Bytes32 replayed = stage.world.dice().hash();
        Burned moved = burn(stage, replayed, HOME, SECOND, user);
        Burned refunded = burn(stage, replayed, SECOND, SECOND, user);
        // And two that differ in nothing but their direction.
        Bytes32 shared = stage.world.dice().hash();
        Burned there = burn(stage, shared, HOME, SECOND, user);
        Burned back = burn(stage, shared, SECOND, HOME, user);
        stage.finish();

        assertThat(moved.nHash()).isEqualTo(refunded.nHash());
        assertThat(there.nHash()).isEqualTo(back.nHash());
        assertThat(List.of(moved, there, back))
                .map(burn -> stage.progress(burn).stage())
                .containsOnly(BurnProgress.Stage.CLAIMED);
        assertThat(stage.progress(refunded).stage()).isEqualTo(BurnProgress.Stage.REFUNDED);
        assertThat(stage.status(0).balance().orElseThrow().unclaimed()).isEqualTo(Amount.ZERO);
    }

    @Test
    void aScheduleWithoutDestinationsRefundsTheMovesThatComeAfterItsNotice() {
        Stage stage = new Stage(Duration.ofSeconds(40), "BTC", "DAI").funded();
        List<String> assets = List.of("BTC", "DAI");
        stage.change(Wish.terms(stage.world, terms -> terms.withDestinations(List.of())));
        assets.forEach(asset -> stage.travellers(asset).setClaiming(false));
        List<Burned> before =
                assets.stream().map(asset -> stage.move(asset, HOME, 5)).toList();
        stage.until(() -> stage.facts.terms().destinations().isEmpty());
        List<Burned> after =
                assets.stream().map(asset -> stage.move(asset, HOME, 5)).toList();
        assets.forEach(asset -> stage.travellers(asset).setClaiming(true));
        stage.finish();

        assertThat(before).map(burn -> stage.progress(burn).stage()).containsOnly(BurnProgress.Stage.CLAIMED);
        assertThat(after).map(burn -> stage.progress(burn).stage()).containsOnly(BurnProgress.Stage.REFUNDED);
    }

    /** Whether member 0 offers this key's signature on just what the user asked for. */
    private static boolean isSignedBy(Stage stage, Burned burn, PublicKey key) {
        Burned.Due.Move move = (Burned.Due.Move) burn.due();
        return stage.progress(0, burn)
                .flatMap(BurnProgress::approval)
                .filter(signature -> key.verifies(move.destination().digest(burn.claimBy(move.to())), signature))
                .isPresent();
    }

    private static Burned burn(Stage stage, Bytes32 transaction, String from, String to, Account user) {
        SimulatedGateway gateway = stage.facts.gateway(from);
        BurnEvent event = gateway.burn(transaction, Route.to(to, user.toString()), stage.fees(10), user);
        return stage.facts.moved(gateway, event, to, Optional.of(user));
    }

    private static void wipe(Machine machine) {
        machine.restore(machine.disk().withoutDatabase());
        machine.start();
    }
}
