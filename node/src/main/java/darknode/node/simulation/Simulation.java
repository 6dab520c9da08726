package darknode.node.simulation;

import darknode.base.Bytes32;
import darknode.mpc.Settings;
import darknode.node.committee.MotionStatus;
import darknode.node.member.Member;
import darknode.node.simulation.check.Burned;
import darknode.node.simulation.check.CoinFacts;
import darknode.node.simulation.check.Facts;
import darknode.node.simulation.check.LockFacts;
import darknode.node.simulation.check.ProgressChecker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One seeded run: a committee is founded, moves money and changes under faults, and must then finish every transfer and
 * every change.
 */
public final class Simulation {
    /** The key under which log events say which simulated node speaks, and when. */
    public static final String SPEAKER = "speaker";

    private static final Duration FOUNDING_FAULTS = Duration.ofSeconds(5);
    private static final Duration STORM = Duration.ofSeconds(45);
    private static final Duration LONG_NOTICE = Duration.ofDays(1);
    // Shorter than a fault, so that some members' views are too old to judge by.
    private static final Duration SHORT_NOTICE = Duration.ofSeconds(12);
    // Timeouts double after failures, up to minutes.
    private static final Duration RECOVERY = Duration.ofMinutes(30);

    private final long seed;
    private final Dice dice;
    private final World world;
    private final Programme programme;
    private final List<String> cheaters = new ArrayList<>();

    /**
     * What a run did.
     *
     * @param members at the founding
     * @param moves the transfers from one host to the other
     * @param seconds of simulated time
     * @param fingerprint the same for every replay of the seed
     */
    public record Outcome(
            long seed,
            int members,
            List<String> assets,
            List<String> changes,
            List<String> cheaters,
            Map<String, Integer> faults,
            int transfers,
            int moves,
            long seconds,
            Bytes32 fingerprint,
            List<String> violations) {}

    private Simulation(long seed) {
        this.seed = seed;
        dice = new Dice(new SplittableRandom(seed));
        List<String> assets = new ArrayList<>(dice.sample(List.of("BTC", "DOGE"), dice.chance(10) ? 2 : 1));
        assets.addAll(dice.sample(List.of("DAI", "ONE"), dice.chance(40) ? 1 : 0));
        List<Programme.Kind> changes = Programme.draw(dice);
        // Small stocks, since presigning is most of a run's cost.
        world = new World(
                dice,
                dice.pick(List.of(4, 4, 4, 4, 5, 5, 6, 7)),
                assets,
                Settings.defaults().withStock(dice.between(2, 3), dice.chance(25) ? 1 : 0),
                changes.contains(Programme.Kind.FEES) ? SHORT_NOTICE : LONG_NOTICE);
        programme = new Programme(world, changes);
    }

    public static Outcome run(long seed) {
        return new Simulation(seed).run();
    }

    /** Whether a seed's run would make a change of this kind. Nothing is run. */
    static boolean plans(long seed, Programme.Kind kind) {
        return new Simulation(seed).programme.changes().stream().anyMatch(change -> change.kind() == kind);
    }

    /** Whether a seed's run would have an asset that starts on a host. Nothing is run. */
    static boolean locks(long seed) {
        return !new Simulation(seed).world.assets(LockFacts.class).isEmpty();
    }

    private Outcome run() {
        List<Machine> faulty = programme.sample(programme.cast(), dice.chance(65) ? dice.between(1, 2) : 0);
        faulty.forEach(machine -> cheaters.add(
                world.corrupt(machine, dice.pick(Cheater.Vice.FROM_THE_START)).toString()));
        Saboteur saboteur = new Saboteur(world, programme);
        Sponsor sponsor = new Sponsor(world);
        if (found(sponsor, saboteur)) {
            operate(sponsor, saboteur, faulty);
        }
        world.check();
        int deposits = world.assets(CoinFacts.class).stream()
                .mapToInt(facts -> facts.deposits().size())
                .sum();
        List<Burned> burns =
                world.assets().stream().flatMap(facts -> facts.burns().stream()).toList();
        return new Outcome(
                seed,
                world.charter().founders().size(),
                world.assets().stream().map(Facts::asset).toList(),
                programme.changes().stream().map(change -> change.kind().name()).toList(),
                cheaters,
                world.faults(),
                deposits + burns.size(),
                (int) burns.stream().filter(Burned::hasArrived).count(),
                world.timeline().elapsed().toSeconds(),
                world.fingerprint(),
                List.copyOf(world.violations()));
    }

    private boolean found(Sponsor sponsor, Saboteur saboteur) {
        world.machines().forEach(machine -> world.timeline().after(dice.millis(0, 1000), machine::start));
        saboteur.plan(dice.between(0, 3), FOUNDING_FAULTS);
        return finish(() -> sponsor.isDone() ? List.of() : List.of("the network is not founded"));
    }

    private void operate(Sponsor sponsor, Saboteur saboteur, List<Machine> faulty) {
        Crowd crowd = new Crowd(world);
        crowd.open();
        Operators operators = new Operators(world);
        // Somebody comes after each change, so that every epoch and every schedule is used.
        world.timeline()
                .after(
                        dice.seconds(0, 25),
                        () -> programme.changes().forEach(change -> operators.order(change.wish(), crowd::comeAgain)));
        new Intriguer(world, programme, operators, faulty).plan(crowd.anyUsers(), sponsor, STORM);
        saboteur.plan(dice.between(3, 12), STORM);
        world.timeline().runUntil(() -> !world.violations().isEmpty(), STORM.plus(Saboteur.LONGEST_FAULT));
        finish(() -> {
            List<String> open = unfinished(crowd, operators);
            return open.isEmpty() ? unready() : open;
        });
    }

    private List<String> unfinished(Crowd crowd, Operators operators) {
        List<String> open = new ArrayList<>();
        if (!crowd.isIdle()) {
            open.add("a user is still waiting");
        }
        if (!operators.areIdle()) {
            open.add("a change is still open in epoch "
                    + world.registry().latest().epoch());
        }
        for (Facts facts : world.assets()) {
            open.addAll(ProgressChecker.unfinished(facts));
            open.addAll(ProgressChecker.unmoved(facts, world.registry().latest()));
        }
        return open;
    }

    private List<String> unready() {
        return honestMembers()
                .flatMap(machine -> machine.member().map(this::problems).orElse(List.of("it is down")).stream()
                        .map(problem -> machine + " is not ready: " + problem))
                .toList();
    }

    private List<String> problems(Member member) {
        return member.registry().epoch() < world.registry().latest().epoch()
                ? List.of("it has not seen the last epoch")
                : Stream.concat(member.status().problems().stream(), member.leftovers().stream())
                        .toList();
    }

    private Stream<Machine> honestMembers() {
        return world.sitting().stream().filter(machine -> world.isHonest(machine.key()));
    }

    private static Stream<String> waits(Member member) {
        return Stream.concat(
                member.status().assets().stream().flatMap(asset -> asset.waiting().stream()),
                member.council().motions().stream().map(MotionStatus::progress));
    }

    /** Runs until nothing is open, and says whether the run may go on. */
    private boolean finish(Supplier<List<String>> open) {
        BooleanSupplier isOver = () -> !world.violations().isEmpty()
                || open.get().isEmpty()
                || world.referee().seesBlame();
        if (!world.timeline().runUntil(isOver, RECOVERY)) {
            Stream<String> reasons = honestMembers()
                    .flatMap(machine -> machine.member().stream())
                    .flatMap(Simulation::waits);
            world.violations()
                    .add("no progress after the faults ended: "
                            + Stream.concat(open.get().stream(), reasons)
                                    .distinct()
                                    .collect(Collectors.joining("; ")));
        }
        return world.violations().isEmpty() && !world.referee().seesBlame();
    }
}
