package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.schedule.Terms;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.RefundPath;
import darknode.contracts.RegistryState;
import darknode.mpc.Settings;
import darknode.node.committee.MotionStatus;
import darknode.node.exchange.Channel;
import darknode.node.member.Member;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.chain.SimulatedHost;
import darknode.node.simulation.check.Burned;
import darknode.node.simulation.check.CoinFacts;
import darknode.node.simulation.check.Letter;
import darknode.node.simulation.check.ProgressChecker;
import darknode.node.status.AssetStatus;
import darknode.node.transfer.BurnProgress;
import darknode.node.transfer.MintProgress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Four honest members in a simulated world, for tests that inject one fault at a chosen moment. */
final class Stage {
    final World world;
    final CoinFacts facts;
    /** The first coin's, on the home host. */
    final SimulatedGateway gateway;

    final SimulatedCoin coin;
    final Users users;
    final Sponsor sponsor;
    final Operators operators;
    private final Map<String, Travellers> travellers = new HashMap<>();

    Stage(String... assets) {
        this(Duration.ofDays(1), assets);
    }

    /** The notice is that of a change of the fee schedule. */
    Stage(Duration notice, String... assets) {
        world = new World(
                new Dice(new SplittableRandom(1)),
                4,
                List.of(assets),
                Settings.defaults().withStock(2, 0),
                notice);
        facts = world.assets(CoinFacts.class).getFirst();
        gateway = facts.gateway(SimulatedHost.HOME);
        coin = facts.coin();
        users = new Users(world, facts);
        travellers.put(facts.asset(), users.travellers());
        sponsor = new Sponsor(world);
        operators = new Operators(world);
        world.machines().forEach(Machine::start);
    }

    /** Founded with BTC and these assets, each of which has a hundred lots or more to send from either host. */
    static Stage withTokensOnBothHosts(String... assets) {
        Stage stage = new Stage(Stream.concat(Stream.of("BTC"), Stream.of(assets))
                        .distinct()
                        .toArray(String[]::new))
                .funded();
        for (String asset : assets) {
            Terms terms = stage.world.asset(asset).terms();
            stage.move(asset, terms.isHosted() ? terms.chain() : SimulatedHost.HOME, 100);
        }
        stage.finish();
        return stage;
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
        return status(number, facts.asset());
    }

    AssetStatus status(int number, String asset) {
        return member(number).status().assets().stream()
                .filter(status -> status.asset().equals(asset))
                .findFirst()
                .orElseThrow();
    }

    Travellers travellers(String asset) {
        return travellers.computeIfAbsent(asset, _ -> new Travellers(world, world.asset(asset)));
    }

    Amount fees(int count) {
        return facts.terms().payoutFee().times(count);
    }

    /** A lot is the least that moves between hosts. */
    Amount lots(String asset, int count) {
        return world.asset(asset).terms().minimum().times(count);
    }

    /** A burn or a lock for the other host. */
    Burned move(String asset, String from, int lots) {
        return travellers(asset).move(from, lots(asset, lots));
    }

    List<CoinFacts.Paid> deposit(List<Amount> amounts) {
        return users.pay(register(), amounts);
    }

    /** A gateway under the current key, on a quorum's disks. */
    Gateway register() {
        return register(SimulatedHost.HOME);
    }

    Gateway register(String host) {
        return register(users.newGateway(host, world.groupKey().orElseThrow()));
    }

    /** A gateway under the current key of its type's scheme. */
    Gateway register(Gateway.Type type, Optional<RefundPath> refund) {
        List<PublicKey> keys = type == Gateway.Type.TAPROOT
                ? registry().schnorrKeys()
                : registry().groupKeys();
        return register(users.newGateway(SimulatedHost.HOME, keys.getFirst(), type, refund));
    }

    private Gateway register(Gateway address) {
        AtomicBoolean stored = new AtomicBoolean();
        users.register(address, () -> stored.set(true));
        until(stored::get);
        return address;
    }

    RegistryState registry() {
        return world.registry().latest();
    }

    /** Has the operators carry a wish out, and waits until that is final. */
    void change(Wish wish) {
        operators.order(wish, () -> {});
        until(operators::areIdle);
        pass(5);
    }

    void awaitEpoch(long epoch) {
        until(() -> world.registry().settled().epoch() == epoch);
        pass(5);
    }

    /** Starts machines that are no members yet. */
    List<Machine> install(int count) {
        List<Machine> newcomers = world.newcomers(count);
        newcomers.forEach(world::install);
        return newcomers;
    }

    void restart(List<Machine> machines) {
        machines.forEach(Machine::kill);
        pass(3);
        machines.forEach(Machine::start);
    }

    /** Fills with what is said on a channel from now on. */
    List<Letter> record(Channel channel) {
        List<Letter> letters = new ArrayList<>();
        world.wires().tap(letter -> {
            if (letter.channel() == channel) {
                letters.add(letter);
            }
        });
        return letters;
    }

    void transferBothWays() {
        users.burn(fees(10));
        deposit(List.of(fees(20)));
        finish();
    }

    Optional<MintProgress.Approval> approval(CoinFacts.Paid paid) {
        return member(0).transfers(coin.asset()).deposit(paid.outpoint()).flatMap(MintProgress::approval);
    }

    MintProgress.Stage stageOf(CoinFacts.Paid paid) {
        return member(0)
                .transfers(coin.asset())
                .deposit(paid.outpoint())
                .orElseThrow()
                .stage();
    }

    /** Where the head belongs. */
    Lock vault() {
        return facts.vaults(registry()).getFirst();
    }

    /** One operator proposes, and just these others approve. */
    Bytes32 move(Wish wish, int proposer, int... approvers) {
        CompletableFuture<Bytes32> proposed = operators.propose(machine(proposer), wish);
        until(proposed::isDone);
        Bytes32 motion = proposed.join();
        IntStream.of(approvers).forEach(number -> approve(number, motion));
        return motion;
    }

    void approve(int number, Bytes32 motion) {
        until(() -> motion(number, motion).isPresent());
        operators.approve(machine(number), motion);
        pass(0);
    }

    Optional<MotionStatus> motion(int number, Bytes32 id) {
        return member(number).council().motions().stream()
                .filter(open -> open.id().equals(id))
                .findFirst();
    }

    /** Leaves a thousand fees' worth of tokens to burn. */
    Stage funded() {
        founded().deposit(List.of(fees(1000)));
        finish();
        return this;
    }

    BurnProgress progress(Burned burn) {
        return progress(0, burn).orElseThrow();
    }

    /** Empty until the member has seen the burn. */
    Optional<BurnProgress> progress(int number, Burned burn) {
        return member(number)
                .transfers(burn.gateway().asset())
                .burn(burn.gateway().host().name(), burn.event().counter());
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
        return world.assets().stream()
                .flatMap(asset -> ProgressChecker.unfinished(asset).stream())
                .toList();
    }

    /** The checks that end every scenario. */
    void finish() {
        until(() -> unfinished().isEmpty()
                && world.assets().stream()
                        .allMatch(asset ->
                                ProgressChecker.unmoved(asset, registry()).isEmpty()));
        pass(10);
        world.check();
        assertThat(world.violations()).isEmpty();
    }
}
