package darknode.p2p.admission;

import darknode.base.curve.PublicKey;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.Offender;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;

/** Decides which inbound connections get a handshake. Members and strangers draw on separate budgets. */
public final class Gatekeeper {
    /** A source that is forgotten gets a fresh burst, which the limit on all strangers together still bounds. */
    private static final int REMEMBERED_SOURCES = 16_384;

    /** The answer to one connection. */
    public sealed interface Decision {}

    /** The handshake may start. It holds a place until it is given to {@link #release}. */
    public record Admitted(Offender budget, boolean member) implements Decision {}

    /** The source is banned. */
    public record Banned(Duration timeLeft) implements Decision {}

    /** There is no room now, and nobody is blamed. */
    public record Busy() implements Decision {}

    private final Limits limits;
    private final InstantSource clock;
    private final Blacklist blacklist;
    private final SequencedMap<Offender, TokenBucket> attempts = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Offender, Integer> pending = new HashMap<>();
    private final TokenBucket strangerHandshakes;
    private int pendingStrangers;

    public Gatekeeper(Limits limits, InstantSource clock, Blacklist blacklist) {
        this.limits = limits;
        this.clock = clock;
        this.blacklist = blacklist;
        this.strangerHandshakes = new TokenBucket(limits.get(Limit.STRANGER_HANDSHAKES), clock.millis());
    }

    /** A member that showed a pass is never banned here: one that restarts in a loop only has to wait. */
    public Decision admitMember(PublicKey member) {
        Offender budget = Offender.of(member);
        return takeAttempt(budget) && hasRoom(budget) ? hold(budget, true) : new Busy();
    }

    public Decision admitStranger(Offender source) {
        Optional<Duration> ban = countAttempt(source);
        if (ban.isPresent()) {
            return new Banned(ban.get());
        }
        if (hasRoom(source)
                && pendingStrangers < limits.get(Limit.PENDING_HANDSHAKES)
                && strangerHandshakes.take(1, clock.millis())) {
            pendingStrangers++;
            return hold(source, false);
        }
        return new Busy();
    }

    /** Counts a connection against its source, and returns the ban that the source is under as a result. */
    public Optional<Duration> countAttempt(Offender source) {
        return blacklist
                .attempt(source)
                .or(() -> takeAttempt(source) ? Optional.empty() : Optional.of(blacklist.ban(source)));
    }

    public void release(Admitted admitted) {
        pending.computeIfPresent(admitted.budget(), (_, count) -> count == 1 ? null : count - 1);
        if (!admitted.member()) {
            pendingStrangers--;
        }
    }

    private boolean takeAttempt(Offender budget) {
        long now = clock.millis();
        TokenBucket bucket =
                attempts.computeIfAbsent(budget, _ -> new TokenBucket(limits.get(Limit.ATTEMPTS_PER_SOURCE), now));
        if (attempts.size() > REMEMBERED_SOURCES) {
            attempts.pollFirstEntry();
        }
        return bucket.take(1, now);
    }

    private boolean hasRoom(Offender budget) {
        return pending.getOrDefault(budget, 0) < limits.get(Limit.PENDING_PER_SOURCE);
    }

    private Admitted hold(Offender budget, boolean member) {
        pending.merge(budget, 1, Integer::sum);
        return new Admitted(budget, member);
    }
}
