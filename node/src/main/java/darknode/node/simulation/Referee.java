package darknode.node.simulation;

import darknode.base.Amount;
import darknode.contracts.RegistryState;
import darknode.node.exchange.Channel;
import darknode.node.simulation.check.ApprovalChecker;
import darknode.node.simulation.check.BlameChecker;
import darknode.node.simulation.check.CoinFacts;
import darknode.node.simulation.check.DealingChecker;
import darknode.node.simulation.check.ErasureChecker;
import darknode.node.simulation.check.Facts;
import darknode.node.simulation.check.Forums;
import darknode.node.simulation.check.Letter;
import darknode.node.simulation.check.LockFacts;
import darknode.node.simulation.check.SigningChecker;
import darknode.node.simulation.check.SolvencyChecker;
import darknode.node.simulation.check.VaultChecker;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Shows the checkers what happens in a world. */
final class Referee {
    private final World world;
    private final Forums forums;
    private final ApprovalChecker approvals;
    private final SigningChecker signing;
    private final DealingChecker dealing;

    Referee(World world, Map<String, Facts> facts) {
        this.world = world;
        Consumer<String> violations = world.violations()::add;
        forums = new Forums(world.founding(), world.charter().epochKeys());
        approvals = new ApprovalChecker(facts, violations);
        signing = new SigningChecker(world::isHonest, violations, approvals::signed);
        dealing = new DealingChecker(world.charter().network(), world.registry(), forums, world::isHonest, violations);
    }

    Forums forums() {
        return forums;
    }

    DealingChecker dealing() {
        return dealing;
    }

    void observe(Letter letter) {
        dealing.observe(letter);
        if (letter.channel() == Channel.SIGNING) {
            if (forums.of(letter).isEmpty()) {
                world.machine(letter.from()).disk().rings().forEach(forums::shared);
            }
            forums.of(letter).ifPresent(forum -> {
                world.machine(letter.from()).seen().ifPresent(seen -> signing.checkTenure(letter, forum, seen.epoch()));
                signing.observe(letter, forum);
            });
        }
    }

    void check() {
        RegistryState state = world.registry().latest();
        if (!state.groupKeys().isEmpty()) {
            world.assets().forEach(asset -> checkHoldings(asset, state));
        }
        world.honest().stream()
                .flatMap(machine -> Stream.of(blame(machine), remains(machine), miscounts(machine)))
                .flatMap(Function.identity())
                .forEach(world.violations()::add);
    }

    /** A halt or a conviction lasts, so there is no use in waiting for progress after one. */
    boolean seesBlame() {
        return world.honest().stream().flatMap(this::blame).findAny().isPresent();
    }

    private void checkHoldings(Facts asset, RegistryState state) {
        Consumer<String> violations = world.violations()::add;
        switch (asset) {
            case CoinFacts coin -> new VaultChecker(coin, approvals, violations).check(state);
            case LockFacts hosted ->
                new SolvencyChecker(hosted, violations)
                        .check(hosted.lockGateway().supply(), Amount.ZERO);
        }
    }

    private Stream<String> blame(Machine machine) {
        return machine.member().stream().flatMap(member -> BlameChecker.complaints(member, world::isHonest));
    }

    /** What a member holds is what its balance counts. */
    private Stream<String> miscounts(Machine machine) {
        return machine.member().stream()
                .flatMap(member -> world.assets(CoinFacts.class).stream()
                        .flatMap(facts -> facts.malformed().stream()
                                .filter(member.books(facts.asset()).ledger().coins()::holds)))
                .map(payment -> "malformed payment " + payment + " is counted by " + machine);
    }

    private Stream<String> remains(Machine machine) {
        Disk disk = machine.disk();
        return machine.seen().stream()
                .flatMap(seen -> ErasureChecker.remains(
                        machine.key(),
                        disk.keyFiles().keySet(),
                        disk.epochKeys().values(),
                        seen,
                        world.registry()))
                .map(remains -> machine + " " + remains);
    }
}
