package darknode.node.simulation;

import darknode.base.Bytes32;
import darknode.mpc.Settings;
import darknode.node.simulation.check.ProgressChecker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One seeded run: a committee is founded and moves money under faults, and must then finish every transfer. */
public final class Simulation {
    /** The key under which log events say which simulated node speaks, and when. */
    public static final String SPEAKER = "speaker";

    private static final Duration FOUNDING_FAULTS = Duration.ofSeconds(5);
    private static final Duration STORM = Duration.ofSeconds(45);
    // Timeouts double after failures, up to minutes.
    private static final Duration RECOVERY = Duration.ofMinutes(30);

    private final long seed;
    private final Dice dice;
    private final World world;
    private final List<String> cheaters = new ArrayList<>();

    /**
     * What a run did.
     *
     * @param seconds of simulated time
     * @param fingerprint the same for every replay of the seed
     */
    public record Outcome(
            long seed,
            int members,
            List<String> cheaters,
            Map<String, Integer> faults,
            int transfers,
            long seconds,
            Bytes32 fingerprint,
            List<String> violations) {}

    private Simulation(long seed) {
        this.seed = seed;
        dice = new Dice(new SplittableRandom(seed));
        List<String> assets = dice.sample(List.of("BTC", "DOGE"), dice.chance(10) ? 2 : 1);
        // Small stocks, since presigning is most of a run's cost.
        world = new World(
                dice,
                dice.pick(List.of(4, 4, 4, 4, 5, 5, 6, 7)),
                assets,
                Settings.defaults().withStock(dice.between(2, 3), dice.chance(25) ? 1 : 0));
    }

    public static Outcome run(long seed) {
        return new Simulation(seed).run();
    }

    private Outcome run() {
        int faulty =
                dice.chance(75) ? dice.between(1, world.context().committee().faults()) : 0;
        dice.sample(world.machines(), faulty)
                .forEach(machine -> cheaters.add(world.corrupt(machine, dice.pick(List.of(Cheater.Vice.values())))
                        .toString()));
        Saboteur saboteur = new Saboteur(world);
        if (found(saboteur)) {
            transfer(saboteur);
        }
        world.check();
        Map<String, Integer> faults = new TreeMap<>();
        saboteur.counts().forEach((fault, count) -> faults.put(fault.name(), count));
        int transfers = world.assets().stream()
                .mapToInt(facts -> facts.deposits().size() + facts.burns().size())
                .sum();
        return new Outcome(
                seed,
                world.machines().size(),
                cheaters,
                faults,
                transfers,
                world.timeline().elapsed().toSeconds(),
                world.fingerprint(),
                List.copyOf(world.violations()));
    }

    private boolean found(Saboteur saboteur) {
        Sponsor sponsor = new Sponsor(world);
        world.machines().forEach(machine -> world.timeline().after(dice.millis(0, 1000), machine::start));
        saboteur.plan(dice.between(0, 3), FOUNDING_FAULTS);
        return finish(() -> sponsor.isDone() ? List.of() : List.of("the network is not founded"));
    }

    private void transfer(Saboteur saboteur) {
        List<Users> users =
                world.assets().stream().map(facts -> new Users(world, facts)).toList();
        for (int visits = dice.between(2, 4); visits > 0; visits--) {
            dice.pick(users).visit(dice.seconds(0, 15));
        }
        saboteur.plan(dice.between(3, 12), STORM);
        world.timeline().runUntil(() -> !world.violations().isEmpty(), STORM.plus(Saboteur.LONGEST_FAULT));
        finish(() -> {
            List<String> open = new ArrayList<>(
                    users.stream().allMatch(Users::areIdle) ? List.of() : List.of("a user is still waiting"));
            world.assets().forEach(facts -> open.addAll(ProgressChecker.unfinished(facts)));
            return open.isEmpty() ? unready() : open;
        });
    }

    private List<String> unready() {
        return world.honest().stream()
                .flatMap(machine ->
                        machine
                                .member()
                                .map(member -> member.status().problems())
                                .orElse(List.of("it is down"))
                                .stream()
                                .map(problem -> machine + " is not ready: " + problem))
                .toList();
    }

    /** Runs until nothing is open, and says whether the run may go on. */
    private boolean finish(Supplier<List<String>> open) {
        if (!world.timeline()
                .runUntil(() -> !world.violations().isEmpty() || open.get().isEmpty(), RECOVERY)) {
            Stream<String> reasons = world.honest().stream()
                    .flatMap(machine -> machine.member().stream())
                    .flatMap(member -> member.status().assets().stream())
                    .flatMap(asset -> asset.waiting().stream());
            world.violations()
                    .add("no progress after the faults ended: "
                            + Stream.concat(open.get().stream(), reasons)
                                    .distinct()
                                    .collect(Collectors.joining("; ")));
        }
        return world.violations().isEmpty();
    }
}
