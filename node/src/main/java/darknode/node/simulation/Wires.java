package darknode.node.simulation;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.node.exchange.Channel;
import darknode.node.gateways.Registration;
import darknode.node.simulation.check.Letter;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/** The network between the machines. It loses, delays, repeats and reorders what it is told to. */
final class Wires {
    private final World world;
    private final Dice dice;
    private Weather weather = Weather.FAIR;
    private List<Machine> cutOff = List.of();
    private BiPredicate<Machine, Channel> muted = (_, _) -> false;
    private Consumer<Letter> tap = _ -> {};

    /** How the links behave. Any delay above the least reorders messages. */
    record Weather(int lostPercent, int repeatedPercent, int longestDelayMillis) {
        static final Weather FAIR = new Weather(0, 0, 20);
    }

    Wires(World world) {
        this.world = world;
        this.dice = world.dice();
        world.timeline().every(() -> dice.millis(200, 800), this::gossip);
    }

    void setWeather(Weather next) {
        weather = next;
    }

    /** Parts these machines from the rest; an empty list heals the network. */
    void partition(List<Machine> side) {
        cutOff = side;
    }

    /** Silently drops what these machines send or would receive on these channels. */
    void mute(BiPredicate<Machine, Channel> which) {
        muted = which;
    }

    /** Reads what each member's logic says, before any cheater has rewritten it. */
    void tap(Consumer<Letter> reader) {
        tap = reader;
    }

    /** A node dials those that it takes for members, and takes any other's link as an observer's. */
    boolean areLinked(Machine one, Machine other) {
        return one.isUp()
                && other.isUp()
                && (one.lists(other) || other.lists(one))
                && cutOff.contains(one) == cutOff.contains(other);
    }

    /** What a member's logic says. A cheater says something else instead. */
    void send(Machine from, PublicKey to, Channel channel, Bytes message) {
        Letter letter = new Letter(from.key(), to, channel, message);
        tap.accept(letter);
        world.cheater(from)
                .map(cheater -> cheater.rewrite(letter))
                .orElse(List.of(letter))
                .forEach(this::carry);
    }

    private void carry(Letter letter) {
        world.observe(letter);
        Machine from = world.machine(letter.from());
        Machine to = world.machine(letter.to());
        if (!areLinked(from, to)
                || !admits(from, to, letter.channel())
                || muted.test(from, letter.channel())
                || muted.test(to, letter.channel())
                || dice.chance(weather.lostPercent())) {
            return;
        }
        for (int copies = dice.chance(weather.repeatedPercent()) ? 2 : 1; copies > 0; copies--) {
            world.timeline().after(dice.millis(1, weather.longestDelayMillis()), () -> deliver(letter, from, to));
        }
    }

    private void deliver(Letter letter, Machine from, Machine to) {
        to.member().filter(_ -> admits(to, from, letter.channel())).ifPresent(member -> {
            world.cheater(to).ifPresent(cheater -> cheater.overhear(letter).forEach(this::carry));
            CompletableFuture<?> _ = member.receive(letter.from(), letter.channel(), letter.message())
                    .thenAccept(wellFormed -> {
                        if (!wellFormed && world.cheater(from).isEmpty()) {
                            world.violations().add(to + " would ban honest " + from + " for a message");
                        }
                    });
        });
    }

    private static boolean admits(Machine machine, Machine peer, Channel channel) {
        return channel == Channel.NOTES || machine.lists(peer);
    }

    /** Stands for the peer layer's anti-entropy, which has tests of its own. Nobody pulls from an observer. */
    private void gossip() {
        List<Machine> pair = dice.sample(world.machines(), 2);
        if (areLinked(pair.getFirst(), pair.getLast())
                && pair.getLast().lists(pair.getFirst())
                && world.cheater(pair.getFirst()).isEmpty()) {
            Collection<Registration> known = pair.getFirst().registrations();
            CompletableFuture<?> _ = pair.getLast()
                    .member()
                    .orElseThrow()
                    .ask(member -> known.stream().map(member.gateways()::offer).toList());
        }
    }
}
