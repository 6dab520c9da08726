package darknode.p2p.admission;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.p2p.Ban;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.Offender;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Bans that grow when they are tested. Any thread may use it. */
public final class Blacklist {
    private static final int FORMAT = 1;
    private static final int MAX_STORED = 65_536;
    /** A sweep walks the whole table, so a flood of new offenders gets at most one a second. */
    private static final long SWEEP_MILLIS = 1000;

    private final Limits limits;
    private final InstantSource clock;
    private final BanTable table;
    private long nextSweep = Long.MIN_VALUE;
    private boolean unsaved;

    public Blacklist(Limits limits, InstantSource clock, RandomGenerator random) {
        this.limits = limits;
        this.clock = clock;
        this.table = new BanTable(limits.get(Limit.BLACKLIST_CAPACITY), random.nextLong());
    }

    /** Bans for the usual time, and returns the time left. */
    public Duration ban(Offender offender) {
        return ban(offender, limits.get(Limit.BAN));
    }

    /** Never shortens a ban. Returns the time left. */
    public synchronized Duration ban(Offender offender, Duration duration) {
        long now = clock.millis();
        if (table.isFull() && now >= nextSweep) {
            table.removeEnded(now);
            nextSweep = now + SWEEP_MILLIS;
        }
        long end = Math.max(table.endOf(offender), now + duration.toMillis());
        table.put(offender, end);
        unsaved = true;
        return Duration.ofMillis(end - now);
    }

    /** Records an attempt to connect. If there is a ban, it grows, and the result is the new time left. */
    public synchronized Optional<Duration> attempt(Offender offender) {
        return timeLeft(offender).map(left -> {
            long grown = Math.round(left.toMillis() * limits.get(Limit.BAN_GROWTH));
            return ban(offender, Duration.ofMillis(Math.min(grown, limits.millis(Limit.LONGEST_BAN))));
        });
    }

    public synchronized Optional<Duration> timeLeft(Offender offender) {
        long end = table.endOf(offender);
        long now = clock.millis();
        return end > now ? Optional.of(Duration.ofMillis(end - now)) : Optional.empty();
    }

    public synchronized boolean lift(Offender offender) {
        boolean banned = timeLeft(offender).isPresent();
        table.remove(offender);
        unsaved |= banned;
        return banned;
    }

    public synchronized int size() {
        return table.removeEnded(clock.millis());
    }

    public synchronized List<Ban> list() {
        table.removeEnded(clock.millis());
        return table.list();
    }

    /** The stored form, if anything changed since the last call. */
    public Optional<Bytes> takeChanges() {
        synchronized (this) {
            if (!unsaved) {
                return Optional.empty();
            }
            unsaved = false;
        }
        return Optional.of(
                Encoder.version(FORMAT).list(list(), Blacklist::write).toBytes());
    }

    public synchronized void restore(Bytes stored) {
        for (Ban ban : Decoder.decode(stored, FORMAT, in -> in.list(MAX_STORED, Blacklist::read))) {
            table.put(ban.offender(), ban.until().toEpochMilli());
        }
    }

    private static void write(Ban ban, Encoder out) {
        out.sortable(ban.offender().head())
                .number(Integer.toUnsignedLong(ban.offender().tail()))
                .number(ban.until().toEpochMilli());
    }

    private static Ban read(Decoder in) {
        return new Ban(new Offender(in.sortable(), (int) in.number()), Instant.ofEpochMilli(in.number()));
    }
}
