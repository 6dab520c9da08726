package darknode.p2p.transport;

import darknode.p2p.Limit;
import darknode.p2p.Limits;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.random.RandomGenerator;

/** When each target may be dialled next. No sockets: time comes from an injected clock. */
final class DialSchedule<T> {
    private static final int MAX_DOUBLINGS = 20;

    private static final class Entry {
        boolean underWay;
        long startedAt;
        int failures;
        int doubtfulBans;
        long notBefore = Long.MIN_VALUE;
    }

    private final Limits limits;
    private final InstantSource clock;
    private final RandomGenerator random;
    private final Map<T, Entry> entries = new HashMap<>();

    DialSchedule(Limits limits, InstantSource clock, RandomGenerator random) {
        this.limits = limits;
        this.clock = clock;
        this.random = random;
    }

    /** Starts and stops the schedules of targets. A new target is due at once. */
    void setTargets(Set<T> targets) {
        entries.keySet().retainAll(targets);
        targets.forEach(target -> entries.computeIfAbsent(target, _ -> new Entry()));
    }

    boolean isDue(T target) {
        Entry entry = entries.get(target);
        return entry != null && !entry.underWay && clock.millis() >= entry.notBefore;
    }

    /** Returns how many attempts in a row have failed. */
    int start(T target) {
        Entry entry = Objects.requireNonNull(entries.get(target));
        entry.underWay = true;
        entry.startedAt = clock.millis();
        return entry.failures;
    }

    /** The connection has closed. Only a link that lasted resets the back-off, so a flapping peer is not hammered. */
    void ended(T target, boolean wasLinked) {
        Entry entry = entries.get(target);
        if (entry == null) {
            return;
        }
        long longest = limits.millis(Limit.LONGEST_REDIAL);
        if (wasLinked && clock.millis() - entry.startedAt >= longest) {
            entry.failures = 0;
            entry.doubtfulBans = 0;
        }
        long ceiling = Math.min(longest, limits.millis(Limit.FIRST_REDIAL) << Math.min(entry.failures, MAX_DOUBLINGS));
        entry.underWay = false;
        entry.failures++;
        pause(target, Duration.ofMillis(random.nextLong(ceiling / 2, ceiling + 1)));
    }

    void pause(T target, Duration duration) {
        Entry entry = entries.get(target);
        if (entry != null) {
            entry.notBefore = Math.max(entry.notBefore, clock.millis() + duration.toMillis());
        }
    }

    /**
     * Stays away for a ban that nothing authenticates, and returns for how long. A doubtful one, which a pass should
     * have got round, may be forged: it is believed for one ordinary ban, and for twice as long each time it recurs.
     */
    Duration honourBan(T target, Duration timeLeft, boolean doubtful) {
        long longest = limits.millis(Limit.LONGEST_BAN);
        Entry entry = entries.get(target);
        if (doubtful && entry != null) {
            longest = Math.min(longest, limits.millis(Limit.BAN) << Math.min(entry.doubtfulBans++, MAX_DOUBLINGS));
        }
        Duration pause = Duration.ofMillis(Math.min(timeLeft.toMillis(), longest));
        pause(target, pause);
        return pause;
    }

    /** The target has connected to us, so whatever it asked us to wait for is over. */
    void resume(T target) {
        Entry entry = entries.get(target);
        if (entry != null) {
            entry.notBefore = Long.MIN_VALUE;
            entry.failures = 0;
            entry.doubtfulBans = 0;
        }
    }
}
