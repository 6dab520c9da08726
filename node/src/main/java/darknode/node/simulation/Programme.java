package darknode.node.simulation;

import darknode.mpc.Committee;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The changes of one run. They are drawn ahead, so that faults can be kept within f of every committee. */
final class Programme {
    private static final int LARGEST = 7;

    private final World world;
    private final Dice dice;
    private final List<Change> changes = new ArrayList<>();
    private final List<List<Machine>> committees = new ArrayList<>();

    enum Kind {
        GROW,
        /** Where nobody can be spared, a newcomer takes the place of the member that leaves. */
        SHRINK,
        REPLACE_ALL,
        REFRESH,
        ROTATE,
        FEES,
        RECOVER
    }

    record Change(Kind kind, Wish wish) {}

    Programme(World world, List<Kind> kinds) {
        this.world = world;
        this.dice = world.dice();
        committees.add(world.machines());
        kinds.forEach(kind -> changes.add(new Change(kind, wish(kind, committees.getLast()))));
    }

    /** Rotations have the most to move, so they come twice as often. */
    static List<Kind> draw(Dice dice) {
        List<Kind> choices =
                Stream.concat(Stream.of(Kind.values()), Stream.of(Kind.ROTATE)).toList();
        return Stream.generate(() -> dice.pick(choices))
                .limit(dice.pick(List.of(0, 1, 1, 1, 2, 2)))
                .toList();
    }

    List<Change> changes() {
        return changes;
    }

    /** The founders, and the newcomers to be. */
    List<Machine> cast() {
        return committees.stream().flatMap(List::stream).distinct().toList();
    }

    /** Whether a machine can be added to some faulty ones, with at most f of them in every committee. */
    boolean tolerates(Collection<Machine> faulty, Machine another) {
        return !faulty.contains(another)
                && committees.stream()
                        .filter(committee -> committee.contains(another))
                        .allMatch(committee ->
                                committee.stream().filter(faulty::contains).count() < (committee.size() - 1) / 3);
    }

    /** Up to so many of the candidates, as far as every committee tolerates them. */
    List<Machine> sample(List<Machine> candidates, int most) {
        List<Machine> chosen = new ArrayList<>();
        for (Machine candidate : dice.sample(candidates, candidates.size())) {
            if (chosen.size() < most && tolerates(chosen, candidate)) {
                chosen.add(candidate);
            }
        }
        return chosen;
    }

    private Wish wish(Kind kind, List<Machine> sitting) {
        int spare = sitting.size() - Committee.MIN_SIZE;
        return switch (kind) {
            case GROW -> seat(Wish::reshare, dice.between(1, Math.max(1, LARGEST - sitting.size())), 0);
            case SHRINK -> spare == 0 ? seat(Wish::reshare, 1, 1) : seat(Wish::reshare, 0, dice.between(1, spare));
            case REPLACE_ALL -> seat(Wish::reshare, Committee.MIN_SIZE, sitting.size());
            case REFRESH -> Wish.REFRESH;
            case ROTATE -> Wish.ROTATION;
            case FEES -> Wish.dearerFees(world);
            case RECOVER -> seat(Wish::recover, 2, spare + 2);
        };
    }

    private Wish seat(BiFunction<List<Machine>, List<Machine>, Wish> way, int newcomers, int leavers) {
        List<Machine> sitting = committees.getLast();
        List<Machine> joining = world.newcomers(newcomers);
        List<Machine> leaving = dice.sample(sitting, leavers);
        committees.add(Stream.concat(sitting.stream().filter(machine -> !leaving.contains(machine)), joining.stream())
                .toList());
        return way.apply(joining, leaving);
    }
}
