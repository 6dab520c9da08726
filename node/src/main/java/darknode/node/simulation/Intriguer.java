package darknode.node.simulation;

import darknode.base.curve.PublicKey;
import darknode.node.simulation.check.Letter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Injects the faults that need a change of the committee or the key. Unlike the {@link Saboteur}'s, they last. */
final class Intriguer {
    private static final Duration LOOKOUT = Duration.ofMillis(500);

    private final World world;
    private final Dice dice;
    private final Programme programme;
    private final Operators operators;
    private final List<Machine> faulty;

    enum Fault {
        SILENT_COORDINATOR,
        BAD_RESHARING,
        CLINGING_MEMBER,
        STOLEN_DEPOSIT,
        LATE_HANDOVER,
        LOST_DISK,
        REPLACED_MOTION
    }

    Intriguer(World world, Programme programme, Operators operators, List<Machine> cheaters) {
        this.world = world;
        this.dice = world.dice();
        this.programme = programme;
        this.operators = operators;
        this.faulty = new ArrayList<>(cheaters);
    }

    /** Each fault then waits for its occasion, which may never come. */
    void plan(Users users, Sponsor sponsor, Duration period) {
        if (dice.chance(50)) {
            world.wires().tap(this::ambush);
        }
        if (dice.chance(50)) {
            when(this::cling);
        }
        if (dice.chance(60)) {
            when(() -> rob(users));
        }
        if (dice.chance(60)) {
            when(() -> delayHandovers(sponsor));
        }
        if (dice.chance(20)) {
            world.timeline().after(dice.millis(0, (int) period.toMillis()), this::loseDisk);
        }
        if (dice.chance(20)) {
            when(this::replaceMotion);
        }
    }

    /** Turns the member that opens a resharing session against the others, before the first of them hears of it. */
    private void ambush(Letter letter) {
        Machine sender = world.machine(letter.from());
        if (Silencer.opensResharing(letter, world) && recruit(sender)) {
            world.corrupt(sender, Cheater.Vice.GOES_SILENT);
        }
    }

    /** A removed member never hears of its removal, so it keeps its shares and goes on coordinating. */
    private boolean cling() {
        List<PublicKey> staying = world.registry().latest().members();
        List<PublicKey> leaving = world.registry().settled().members().stream()
                .filter(member -> !staying.contains(member))
                .toList();
        if (!leaving.isEmpty()) {
            world.count(Fault.CLINGING_MEMBER);
            world.machine(dice.pick(leaving)).home().freezeForGood();
        }
        return !leaving.isEmpty();
    }

    // Until the members have seen a rotation, the old epoch may still approve a deposit where it lies.
    private boolean rob(Users users) {
        List<Machine> sitting = world.sitting();
        long aware = sitting.stream()
                .flatMap(machine -> machine.seen().stream())
                .filter(seen -> seen.groupKeys().size() > 1)
                .count();
        if (aware < sitting.size()) {
            return false;
        }
        world.count(Fault.STOLEN_DEPOSIT);
        users.visitAndBeRobbed(world.registry().latest().groupKeys().getLast());
        return true;
    }

    /** After a rotation, one host's gateways obey the retired key for longer than the other's. */
    private boolean delayHandovers(Sponsor sponsor) {
        boolean rotated = world.registry().latest().groupKeys().size() > 1;
        if (rotated) {
            world.count(Fault.LATE_HANDOVER);
            String host = world.anyHost();
            sponsor.neglect(host);
            world.timeline().after(dice.seconds(15, 40), () -> sponsor.attend(host));
        }
        return rotated;
    }

    private void loseDisk() {
        Machine victim = dice.pick(world.sitting());
        if (recruit(victim)) {
            world.count(Fault.LOST_DISK);
            victim.loseDisk();
            operators.reportLoss(victim);
            world.timeline().after(dice.seconds(1, 10), victim::start);
        }
    }

    private boolean replaceMotion() {
        boolean replaced = operators.changeTheirMinds();
        if (replaced) {
            world.count(Fault.REPLACED_MOTION);
        }
        return replaced;
    }

    private boolean recruit(Machine machine) {
        return programme.tolerates(faulty, machine) && faulty.add(machine);
    }

    private void when(BooleanSupplier struck) {
        world.timeline().after(LOOKOUT, () -> {
            if (!struck.getAsBoolean()) {
                when(struck);
            }
        });
    }
}
