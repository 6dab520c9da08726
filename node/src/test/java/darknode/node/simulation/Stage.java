package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.bridge.mint.Gateway;
import darknode.mpc.Settings;
import darknode.node.member.Member;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.check.Facts;
import darknode.node.simulation.check.ProgressChecker;
import darknode.node.status.AssetStatus;
import darknode.node.transfer.BurnProgress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Four honest members in a simulated world, for tests that inject one fault at a chosen moment. */
final class Stage {
    final World world;
    final Facts facts;
    final SimulatedCoin coin;
    final Users users;
    private final Sponsor sponsor;

    Stage(String... assets) {
        world = new World(
                new Dice(new SplittableRandom(1)),
                4,
                List.of(assets),
                Settings.defaults().withStock(2, 0));
        facts = world.assets().getFirst();
        coin = facts.coin();
        users = new Users(world, facts);
        sponsor = new Sponsor(world);
        world.machines().forEach(Machine::start);
    }

    Stage founded() {
        until(() ->
                sponsor.isDone() && machine(0).member().orElseThrow().status().isReady());
        return this;
    }

    Machine machine(int number) {
        return world.machines().get(number);
    }

    Member member(int number) {
        return machine(number).member().orElseThrow();
    }

    AssetStatus status(int number) {
        return member(number).status().assets().getFirst();
    }

    Amount fees(int count) {
        return facts.terms().payoutFee().times(count);
    }

    List<Facts.Paid> deposit(List<Amount> amounts) {
        Gateway gateway = users.newGateway();
        List<Facts.Paid> paid = new ArrayList<>();
        users.register(gateway, () -> paid.addAll(users.pay(gateway, amounts)));
        until(() -> !paid.isEmpty());
        return paid;
    }

    /** Leaves a thousand fees' worth of tokens to burn. */
    Stage funded() {
        founded().deposit(List.of(fees(1000)));
        finish();
        return this;
    }

    BurnProgress progress(Facts.Burned burn) {
        return member(0)
                .transfers(coin.asset())
                .burn(SimulatedHost.NAME, burn.event().counter())
                .orElseThrow();
    }

    void pass(int seconds) {
        world.timeline().run(Duration.ofSeconds(seconds));
    }

    void until(BooleanSupplier condition) {
        assertThat(world.timeline().runUntil(condition, Duration.ofMinutes(30)))
                .as("waiting, with %s open", unfinished())
                .isTrue();
    }

    List<String> unfinished() {
        return ProgressChecker.unfinished(facts);
    }

    /** The checks that end every scenario. */
    void finish() {
        until(() -> unfinished().isEmpty());
        pass(10);
        world.check();
        assertThat(world.violations()).isEmpty();
    }
}
