package darknode.node.simulation;

import darknode.node.simulation.chain.CoinEndpoint;
import darknode.node.simulation.chain.Entry;
import darknode.node.simulation.chain.HostEndpoint;
import darknode.node.simulation.chain.SimulatedCoin;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Injects faults. Each ends by itself within {@link #LONGEST_FAULT}. */
final class Saboteur {
    static final Duration LONGEST_FAULT = Duration.ofSeconds(20);

    private final World world;
    private final Dice dice;
    private final Map<Machine, Disk> backups = new HashMap<>();
    private final List<Machine> forgetful;

    enum Fault {
        BAD_LINKS,
        PARTITION,
        KILL_ONE,
        KILL_ALL,
        OLD_DISK,
        EMPTY_DATABASE,
        REORGANISATION,
        EVICTION,
        MALLEATION,
        REPLACED_ONE_IS_MINED,
        PINNING,
        FEE_SPIKE,
        FAILING_ENDPOINT,
        FROZEN_ENDPOINT,
        FALSE_ESTIMATE
    }

    Saboteur(World world, Programme programme) {
        this.world = world;
        this.dice = world.dice();
        // A gateway is on a quorum's disks. With f cheaters and f lost disks, one honest member still knows it.
        forgetful = programme.sample(
                programme.cast().stream()
                        .filter(machine -> world.isHonest(machine.key()))
                        .toList(),
                Integer.MAX_VALUE);
        world.timeline()
                .every(
                        () -> dice.seconds(5, 40),
                        () -> forgetful.forEach(
                                machine -> backups.put(machine, machine.disk().copy())));
    }

    /** Spreads some faults over a period. A run draws from a few kinds only, so that those go deep. */
    void plan(int faults, Duration period) {
        List<Fault> kinds = dice.sample(List.of(Fault.values()), dice.between(2, 8));
        for (int i = 0; i < faults; i++) {
            Fault fault = dice.pick(kinds);
            world.timeline().after(dice.millis(0, (int) period.toMillis()), () -> inject(fault));
        }
    }

    private void inject(Fault fault) {
        Machine machine = dice.pick(world.machines());
        SimulatedCoin coin = dice.pick(world.coins());
        world.count(fault);
        switch (fault) {
            case BAD_LINKS ->
                forAWhile(
                        () -> world.wires()
                                .setWeather(new Wires.Weather(
                                        dice.between(0, 30), dice.between(0, 30), dice.between(20, 3000))),
                        () -> world.wires().setWeather(Wires.Weather.FAIR));
            case PARTITION ->
                forAWhile(
                        () -> world.wires()
                                .partition(dice.sample(
                                        world.machines(),
                                        dice.between(1, world.machines().size() / 2))),
                        () -> world.wires().partition(List.of()));
            case KILL_ONE -> kill(machine);
            case KILL_ALL -> world.machines().forEach(this::kill);
            case OLD_DISK ->
                restore(victim -> backups.getOrDefault(victim, victim.disk().withEpochKeysAlone())
                        .withEpochKeysOf(victim.disk()));
            case EMPTY_DATABASE -> restore(victim -> victim.disk().withoutDatabase());
            case REORGANISATION ->
                coin.reorganise(dice.between(1, SimulatedCoin.CONFIRMATIONS - 1), _ -> dice.chance(30));
            case EVICTION -> whenPending(coin, _ -> coin.evict(Entry::isSignedByCommittee));
            case MALLEATION -> whenPending(coin, pending -> coin.mineAnyway(pending, true));
            case REPLACED_ONE_IS_MINED ->
                whenPending(coin, pending -> coin.mineAnyway(dice.pick(coin.rivalsOf(pending)), false));
            case PINNING -> whenPending(coin, pending -> pin(coin, pending));
            case FEE_SPIKE -> forAWhile(() -> coin.setFees(dice.between(2, 100)), () -> coin.setFees(1));
            case FAILING_ENDPOINT -> harm(machine, coin, CoinEndpoint::fail, HostEndpoint::fail);
            case FROZEN_ENDPOINT -> harm(machine, coin, CoinEndpoint::freeze, HostEndpoint::freeze);
            case FALSE_ESTIMATE -> {
                CoinEndpoint endpoint = dice.pick(world.honest()).coin(coin.asset());
                forAWhile(
                        () -> endpoint.scaleEstimates(dice.pick(List.of(0, 10, 10_000))),
                        () -> endpoint.scaleEstimates(100));
            }
        }
    }

    /** If it has not come to its fatal step in time, it dies between two steps. */
    private void kill(Machine machine) {
        machine.killAtStep(dice.between(0, 40));
        world.timeline().after(Duration.ofSeconds(2), machine::kill);
        world.timeline().after(dice.seconds(3, 12), machine::start);
    }

    private void restore(Function<Machine, Disk> backup) {
        List<Machine> installed =
                forgetful.stream().filter(world.machines()::contains).toList();
        if (installed.isEmpty()) {
            return;
        }
        Machine victim = dice.pick(installed);
        forAWhile(() -> victim.restore(backup.apply(victim)), victim::start);
    }

    private void harm(
            Machine machine, SimulatedCoin coin, Consumer<CoinEndpoint> toCoin, Consumer<HostEndpoint> toHost) {
        if (dice.chance(40)) {
            forAWhile(() -> toCoin.accept(machine.coin(coin.asset())), machine.coin(coin.asset())::mend);
        } else {
            HostEndpoint host = machine.host(world.anyHost());
            forAWhile(() -> toHost.accept(host), host::mend);
        }
    }

    private void pin(SimulatedCoin coin, Entry pending) {
        if (pending.transaction().outputs().size() > 2) {
            coin.pin(pending.transaction().outpoint(2));
        }
    }

    /** Lies in wait for a vault transaction in the mempool. */
    private void whenPending(SimulatedCoin coin, Consumer<Entry> action) {
        whenPending(coin, action, world.timeline().instant().plus(LONGEST_FAULT));
    }

    private void whenPending(SimulatedCoin coin, Consumer<Entry> action, Instant deadline) {
        Optional<Entry> pending =
                coin.mempool().stream().filter(Entry::isSignedByCommittee).findFirst();
        pending.ifPresent(action);
        if (pending.isEmpty() && world.timeline().instant().isBefore(deadline)) {
            world.timeline().after(dice.millis(100, 900), () -> whenPending(coin, action, deadline));
        }
    }

    private void forAWhile(Runnable harm, Runnable mend) {
        harm.run();
        world.timeline().after(dice.millis(1000, (int) LONGEST_FAULT.toMillis()), mend);
    }
}
