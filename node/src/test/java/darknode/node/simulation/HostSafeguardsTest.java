package darknode.node.simulation;

import static darknode.node.simulation.chain.SimulatedHost.HOME;
import static darknode.node.simulation.chain.SimulatedHost.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.solvency.Balance;
import darknode.chains.account.Account;
import darknode.node.config.PolicyConfig;
import darknode.node.policy.Entry;
import darknode.node.policy.Mandate;
import darknode.node.policy.Screening;
import darknode.node.policy.Standing;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.check.Burned;
import darknode.node.transfer.BurnProgress;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What stops a move between hosts, and what does not. */
class HostSafeguardsTest {
    private static final Amount LARGEST = Amount.upToMax(BigInteger.TWO.pow(256));

    @ParameterizedTest(name = "{0} on {1}")
    @CsvSource({"BTC,Harmony", "DAI,Harmony", "DAI,Ethereum"})
    void aForgedMintOrReleaseStopsLaterBurnsOnBothHosts(String asset, String host) {
        Stage stage = Stage.withTokensOnBothHosts(asset);
        stage.world.asset(asset).gateway(host).forge(Bytes32.ZERO, Account.ZERO, stage.lots(asset, 50));
        stage.until(() ->
                IntStream.range(0, 4).allMatch(node -> stage.status(node, asset).unmatchedMints() == 1));
        List<Burned> later = List.of(stage.move(asset, HOME, 10), stage.move(asset, SECOND, 10));
        stage.pass(120);

        assertThat(later).map(stage::progress).allSatisfy(progress -> {
            assertThat(progress.approval()).isEmpty();
            assertThat(progress.reason()).contains("an earlier mint has no known source");
        });
        assertThat(stage.member(0).status().problems())
                .singleElement()
                .asString()
                .contains(asset, host, "has no known source");
        assertThat(stage.world.violations()).allMatch(violation -> violation.contains(asset + " holdings"));
    }

    @Test
    void aMintOfMoreThanItsMoveEarnedIsNotTakenForIt() {
        Stage stage = new Stage("BTC", "DAI").founded();
        stage.travellers("DAI").setClaiming(false);
        Burned lock = stage.move("DAI", HOME, 10);
        Burned.Due.Move move = (Burned.Due.Move) lock.due();
        move.destination().forge(lock.nHash(), move.to(), lock.event().amount().plus(Amount.of(1)));
        stage.pass(30);

        assertThat(stage.status(0, "DAI").unmatchedMints()).isOne();
        assertThat(stage.progress(lock).usedIn()).isEmpty();
    }

    @Test
    void aDrainedLockGatewayHaltsOnlyItsAsset() {
        Stage stage = Stage.withTokensOnBothHosts("BTC", "DAI", "ONE");
        stage.world.asset("DAI").gateway(HOME).drain(Amount.of(1));
        stage.until(() -> IntStream.range(0, 4)
                .allMatch(node -> stage.status(node, "DAI").halt().isPresent()));
        Burned stopped = stage.move("DAI", SECOND, 10);
        stage.move("ONE", HOME, 10);
        stage.users.burn(stage.fees(10));
        stage.until(() -> stage.unfinished().size() == 1);
        stage.pass(60);

        assertThat(stage.progress(stopped).approval()).isEmpty();
        assertThat(stage.progress(stopped).reason().orElseThrow())
                .contains("DAI is halted", "fall short")
                .endsWith("by 1");
        assertThat(stage.member(0).status().problems())
                .singleElement()
                .asString()
                .startsWith("DAI is halted");
        assertThat(stage.world.violations()).anyMatch(violation -> violation.contains("the DAI holdings"));
    }

    @ParameterizedTest(name = "{0} is down")
    @CsvSource({"Harmony,Ethereum", "Ethereum,Harmony"})
    void oneFailingHostStopsNothingOnTheOther(String down, String up) {
        Stage stage = Stage.withTokensOnBothHosts("BTC", "DAI");
        stage.world.machines().forEach(machine -> machine.host(down).fail());
        stage.restart(List.of(stage.machine(0), stage.machine(1)));
        Burned stranded = stage.move("DAI", down, 10);

        stage.users.pay(stage.register(up), List.of(stage.fees(20)));
        stage.users.burn(stage.facts.gateway(up), stage.fees(10));
        stage.travellers("DAI")
                .blunder(stage.world.asset("DAI").gateway(up), stage.lots("DAI", 1), Travellers.Mistake.UNKNOWN_CHAIN);
        stage.until(() -> stage.unfinished().equals(List.of(stranded + " is not moved")));
        assertThat(stage.member(0).status().problems()).anyMatch(problem -> problem.contains("DAI on " + down));

        stage.world.machines().forEach(machine -> machine.host(down).mend());
        stage.finish();
    }

    @Test
    void nodesThatRestartWithOneHostDownStillApplyTheirPolicyAndCheckTheBooks() {
        Stage stage = Stage.withTokensOnBothHosts("BTC", "DAI");
        stage.world.machines().forEach(machine -> machine.host(SECOND).fail());
        govern(stage, "BTC", new PolicyConfig.Limits(Optional.of(stage.fees(50)), Optional.empty(), Optional.empty()));

        stage.users.burn(stage.fees(10));
        stage.deposit(List.of(stage.fees(20)));
        stage.until(() -> stage.unfinished().isEmpty());
        stage.world.asset("DAI").gateway(HOME).drain(Amount.of(1));

        stage.until(() -> stage.status(0, "DAI").halt().isPresent());
        assertThat(stage.status(0).halt()).isEmpty();
    }

    @Test
    void approvalsThatNobodyClaimsStayOwedButAreNoLongerReviewed() {
        Stage stage = new Stage("BTC", "DAI").founded();
        stage.travellers("DAI").setClaiming(false);
        List<Burned> locks = List.of(
                stage.move("DAI", HOME, 3),
                stage.travellers("DAI")
                        .blunder(
                                stage.world.asset("DAI").gateway(HOME),
                                stage.lots("DAI", 2),
                                Travellers.Mistake.UNKNOWN_CHAIN));
        stage.until(() -> locks.stream()
                .allMatch(lock ->
                        stage.progress(0, lock).flatMap(BurnProgress::approval).isPresent()));
        stage.restart(stage.world.machines());

        Balance balance = stage.status(0, "DAI").balance().orElseThrow();
        assertThat(stage.member(0).books("DAI").ledger().tokens().openBurns()).isEmpty();
        assertThat(List.of(balance.unclaimed(), balance.unpaid()))
                .containsExactly(stage.lots("DAI", 3), stage.lots("DAI", 2));
        stage.travellers("DAI").setClaiming(true);
        stage.finish();
        assertThat(stage.status(0, "DAI").balance())
                .contains(new Balance(stage.lots("DAI", 3), stage.lots("DAI", 3), Amount.ZERO, Amount.ZERO));
    }

    @Test
    void aHeldMoveBlocksNoOtherAndGoesOnceEnoughOperatorsApprove() {
        Stage stage = new Stage("BTC").funded();
        govern(
                stage,
                "BTC",
                new PolicyConfig.Limits(Optional.of(stage.lots("BTC", 5)), Optional.empty(), Optional.empty()));
        Burned large = stage.move("BTC", HOME, 6);
        stage.move("BTC", HOME, 5);
        stage.pass(120);
        assertThat(stage.unfinished()).containsExactly(large + " is not moved");
        assertThat(stage.progress(large).reason()).contains("it waits for this node's operator to review it");

        for (int node = 0; node < 3; node++) {
            assertThat(large.hasArrived()).isFalse();
            stage.machine(node).act(member -> {
                Screening screening = member.screenings().getFirst();
                screening.overrule(screening.waiting().getFirst().id(), Standing.State.APPROVED, "known");
            });
            stage.pass(30);
        }
        stage.finish();
    }

    @Test
    void theTimeToReviewAHostedAssetIsCountedInItsOwnHostsBlocks() {
        Stage stage = new Stage("BTC", "ONE").founded();
        govern(
                stage,
                "ONE",
                new PolicyConfig.Limits(Optional.of(stage.lots("ONE", 5)), Optional.empty(), Optional.of(30)));
        Burned lock = stage.move("ONE", SECOND, 6);
        stage.until(() -> stage.status(0, "ONE").withheld() == 1);

        // Thirty blocks take a minute there, and half as long on the home host.
        stage.pass(50);
        assertThat(standing(stage).state()).isEqualTo(Standing.State.HELD);
        stage.pass(15);
        assertThat(standing(stage).state()).isEqualTo(Standing.State.DENIED);
        assertThat(standing(stage).reason()).isEqualTo("nobody reviewed it within 30 blocks");
        assertThat(stage.progress(lock).approval()).isEmpty();
    }

    @ParameterizedTest(name = "under a daily limit: {0}")
    @ValueSource(booleans = {true, false})
    void theLargestAmountCrossesAgainAndAgain(boolean limited) {
        Stage stage = new Stage("BTC", "DAI").founded();
        // Either way every approval is added to the day's use.
        Optional<Amount> largest = Optional.of(LARGEST);
        govern(stage, "DAI", new PolicyConfig.Limits(largest, largest.filter(_ -> limited), Optional.empty()));
        stage.travellers("DAI").move(HOME, LARGEST);
        stage.finish();

        Burned back = stage.travellers("DAI").move(SECOND, LARGEST);
        if (limited) {
            stage.pass(60);
            assertThat(stage.progress(back).reason()).contains("it waits for this node's daily limit");
            assertThat(stage.world.violations()).isEmpty();
        } else {
            stage.finish();
            stage.restart(stage.world.machines());
            stage.travellers("DAI").move(HOME, LARGEST);
            stage.finish();
        }
        assertThat(stage.status(0, "DAI").balance().orElseThrow().holdings()).isEqualTo(LARGEST);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BTC", "DAI"})
    void forgedTokensThatAddUpToMoreThanAnAmountCrashNoNode(String asset) {
        Stage stage = Stage.withTokensOnBothHosts(asset);
        SimulatedGateway gateway = stage.world.asset(asset).gateway(SECOND);
        Amount huge = LARGEST.minus(gateway.supply());
        for (int round = 0; round < 4; round++) {
            gateway.forge(stage.world.dice().hash(), Account.ZERO, huge);
            if (asset.equals("BTC") && round < 2) {
                stage.users.burn(gateway, huge);
            } else {
                stage.travellers(asset).move(SECOND, huge);
            }
        }
        gateway.forge(stage.world.dice().hash(), Account.ZERO, huge);
        stage.deposit(List.of(stage.fees(20)));
        stage.pass(90);

        assertThat(stage.world.machines()).allMatch(Machine::isUp);
        assertThat(stage.unfinished()).hasSize(4).allMatch(open -> open.contains(" on " + SECOND));
        assertThat(stage.member(0).books(asset).balance().orElseThrow().isSolvent())
                .isFalse();
    }

    private static void govern(Stage stage, String asset, PolicyConfig.Limits limits) {
        PolicyConfig config = new PolicyConfig(false, List.of(), Optional.empty(), List.of(), Map.of(asset, limits));
        stage.world
                .machines()
                .forEach(machine -> machine.govern(new Mandate(config, Mandate.NONE.denied(), List.of())));
    }

    private static Standing standing(Stage stage) {
        return stage.member(0).screenings().stream()
                .flatMap(screening -> screening.waiting().stream())
                .map(Entry::standing)
                .findFirst()
                .orElseThrow();
    }
}
