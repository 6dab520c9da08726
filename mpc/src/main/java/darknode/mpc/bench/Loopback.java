package darknode.mpc.bench;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import darknode.mpc.Effect;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Carries a whole committee's messages in one thread, and meters what each member spends. */
final class Loopback {
    private static final Duration TICK = Duration.ofMillis(50);
    // Simulated time stands still while messages flow, so a healthy run needs only a few ticks.
    private static final int MAX_TICKS = 200;

    /** One member's state machine. */
    record Seat(Function<Instant, List<Effect>> tick, Inbox inbox) {}

    interface Inbox {
        List<Effect> receive(PublicKey from, Bytes message, Instant now);
    }

    private record Letter(int from, Effect.Send send) {}

    private final Committee committee;
    private final List<Seat> seats;
    private final Supplier<Duration> cpuTime;
    private final BiConsumer<Integer, Effect> outcomes;
    private final Deque<Letter> letters = new ArrayDeque<>();
    private Instant now = Instant.EPOCH;

    /** Members are counted from 0 here. Every effect but a message goes to {@code outcomes}. */
    Loopback(Committee committee, List<Seat> seats, Supplier<Duration> cpuTime, BiConsumer<Integer, Effect> outcomes) {
        this.committee = committee;
        this.seats = seats;
        this.cpuTime = cpuTime;
        this.outcomes = outcomes;
    }

    /** Gives one member a turn, and posts what it sends. */
    void turn(int member, Function<Instant, List<Effect>> work, Meter meter) {
        Duration start = cpuTime.get();
        List<Effect> effects = work.apply(now);
        meter.addCpu(member, cpuTime.get().minus(start));
        for (Effect effect : effects) {
            if (effect instanceof Effect.Send send) {
                meter.addBytes(member, send.message().size());
                letters.add(new Letter(member, send));
            } else {
                outcomes.accept(member, effect);
            }
        }
    }

    void runUntil(BooleanSupplier done, Meter meter) {
        for (int ticks = 0; ticks < MAX_TICKS; ticks++) {
            while (!letters.isEmpty()) {
                deliver(letters.remove(), meter);
            }
            if (done.getAsBoolean()) {
                return;
            }
            now = now.plus(TICK);
            for (int member = 0; member < seats.size(); member++) {
                turn(member, seats.get(member).tick(), meter);
            }
        }
        throw new IllegalStateException("the committee stopped making progress");
    }

    /** Runs as {@link #runUntil} does, but leaves some of the messages that are waiting now for the next run. */
    void runWithout(Predicate<Bytes> delayed, BooleanSupplier done, Meter meter) {
        List<Letter> later = letters.stream()
                .filter(letter -> delayed.test(letter.send.message()))
                .toList();
        letters.removeAll(later);
        runUntil(done, meter);
        letters.addAll(later);
    }

    private void deliver(Letter letter, Meter meter) {
        int to = committee.index(letter.send.to()) - 1;
        PublicKey from = committee.member(letter.from + 1);
        turn(to, time -> seats.get(to).inbox().receive(from, letter.send.message(), time), meter);
    }
}
