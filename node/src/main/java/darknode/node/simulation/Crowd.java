package darknode.node.simulation;

import darknode.node.simulation.chain.SimulatedGateway;
import darknode.node.simulation.check.CoinFacts;
import darknode.node.simulation.check.LockFacts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Decides who comes to the bridge in a run, and when. */
final class Crowd {
    private final Dice dice;
    private final List<Users> users;
    private final Map<SimulatedGateway, Travellers> lockers = new LinkedHashMap<>();

    Crowd(World world) {
        this.dice = world.dice();
        this.users = world.assets(CoinFacts.class).stream()
                .map(facts -> new Users(world, facts))
                .toList();
        world.assets(LockFacts.class).forEach(facts -> lockers.put(facts.lockGateway(), new Travellers(world, facts)));
    }

    /** Two or three visits. Signing is most of a run's cost, so a lock takes the place of a deposit. */
    void open() {
        lockers.forEach((gateway, travellers) -> travellers.visit(gateway, dice.seconds(0, 15)));
        for (int visits = dice.between(2, 3) - lockers.size(); visits > 0; visits--) {
            anyUsers().visit(dice.seconds(0, 15));
        }
    }

    /** One more deposit, and perhaps a lock. */
    void comeAgain() {
        anyUsers().visit(dice.seconds(0, 12));
        if (dice.chance(40)) {
            lockers.forEach((gateway, travellers) -> travellers.visit(gateway, dice.seconds(0, 12)));
        }
    }

    Users anyUsers() {
        return dice.pick(users);
    }

    boolean isIdle() {
        return users.stream().allMatch(Users::areIdle)
                && lockers.values().stream().allMatch(Travellers::areIdle);
    }
}
