package darknode.node.simulation;

import darknode.base.Bytes32;
import darknode.contracts.RegistryState;
import darknode.node.committee.Subject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;

/**
 * The people behind the machines. They carry out one wish after another, each on their own node, and propose again only
 * while no node has a carried motion: whatever is carried must finish by itself.
 */
final class Operators {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final World world;
    private final Dice dice;
    private final Queue<Order> orders = new ArrayDeque<>();
    private final List<Machine> bereft = new ArrayList<>();
    private Optional<Effort> effort = Optional.empty();

    private record Order(Wish wish, Runnable then) {}

    /** The work on one wish. */
    private final class Effort {
        final Order order;
        final long before;
        Optional<Bytes32> motion = Optional.empty();
        Instant nextProposal = Instant.MIN;
        boolean replacing;

        Effort(Order order) {
            this.order = order;
            this.before = order.wish().countIn(world.registry().latest());
        }

        boolean isDone() {
            return order.wish().countIn(world.registry().latest()) > before;
        }

        /** A node that has not seen the last change would propose that one's successor, or this one twice. */
        boolean isOpenAt(Machine machine) {
            return machine.seen()
                    .filter(seen -> seen.epoch() == world.registry().latest().epoch()
                            && order.wish().countIn(seen) == before)
                    .isPresent();
        }
    }

    Operators(World world) {
        this.world = world;
        this.dice = world.dice();
        world.timeline().every(() -> dice.millis(500, 1500), this::advance);
    }

    boolean areIdle() {
        return effort.isEmpty() && orders.isEmpty() && bereft.stream().noneMatch(this::lacksEpochKey);
    }

    /** The second argument runs once the registry has taken the change. */
    void order(Wish wish, Runnable then) {
        orders.add(new Order(wish, then));
    }

    /** They refresh until this member has a share again. */
    void reportLoss(Machine machine) {
        bereft.add(machine);
    }

    /** They propose the present wish anew, although it is carried. Says whether there is such a one. */
    boolean changeTheirMinds() {
        Optional<Effort> carried =
                effort.filter(open -> open.order.wish().topic() == Subject.Topic.COMMITTEE && isCarried(open));
        carried.ifPresent(open -> {
            open.replacing = true;
            open.nextProposal = Instant.MIN;
        });
        return carried.isPresent();
    }

    /** Never completes if the node is down or dies. */
    CompletableFuture<Bytes32> propose(Machine machine, Wish wish) {
        return machine.member()
                .map(member -> member.begin(
                        node -> wish.proposal().apply(node.council().proposer())))
                .orElseGet(CompletableFuture::new)
                .thenApply(motion -> {
                    world.referee().dealing().approved(machine.key(), motion);
                    return motion;
                });
    }

    /** Does nothing if the node does not know the motion, or refuses it. */
    void approve(Machine machine, Bytes32 motion) {
        machine.act(member -> {
            if (member.council().motions().stream()
                    .anyMatch(open ->
                            open.id().equals(motion) && !open.approvers().contains(machine.key()))) {
                member.council().proposer().approve(motion);
                world.referee().dealing().approved(machine.key(), motion);
            }
        });
    }

    private void advance() {
        effort.filter(Effort::isDone).ifPresent(finished -> {
            effort = Optional.empty();
            finished.order.then().run();
        });
        if (effort.isEmpty() && !areIdle()) {
            begin(orders.isEmpty() ? new Order(Wish.REFRESH, () -> {}) : orders.remove());
        }
        effort.ifPresent(this::pursue);
    }

    private void begin(Order order) {
        effort = Optional.of(new Effort(order));
        for (Machine newcomer : order.wish().newcomers()) {
            world.timeline().after(dice.seconds(0, 8), () -> world.install(newcomer));
        }
    }

    private void pursue(Effort open) {
        List<Machine> voters = voters(open);
        open.motion.ifPresent(
                motion -> voters.stream().filter(_ -> dice.chance(60)).forEach(voter -> approve(voter, motion)));
        Instant now = world.timeline().instant();
        if (!voters.isEmpty() && !now.isBefore(open.nextProposal) && (open.replacing || !isCarried(open))) {
            open.replacing = false;
            open.nextProposal = now.plus(PATIENCE);
            CompletableFuture<?> _ = propose(dice.pick(voters), open.order.wish())
                    .thenAccept(motion -> {
                        open.motion = Optional.of(motion);
                    });
        }
    }

    private List<Machine> voters(Effort open) {
        return world.sitting().stream()
                .filter(machine -> world.isHonest(machine.key()) && open.isOpenAt(machine))
                .toList();
    }

    private boolean isCarried(Effort open) {
        return voters(open).stream()
                .flatMap(machine -> machine.member().stream())
                .flatMap(member -> member.council().motions().stream())
                .anyMatch(status -> status.followed()
                        && status.motion().subject().topic()
                                == open.order.wish().topic());
    }

    private boolean lacksEpochKey(Machine machine) {
        RegistryState state = world.registry().latest();
        return state.members().contains(machine.key())
                && machine.disk().epochKeys().values().stream()
                        .noneMatch(key -> state.epochKeys().contains(key.publicKey()));
    }
}
