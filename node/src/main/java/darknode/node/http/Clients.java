package darknode.node.http;

import darknode.p2p.Offender;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;

/** How much each source may ask of one listener. Only the listener's thread uses it. */
final class Clients {
    static final int MAX_CONNECTIONS = 512;
    static final int MAX_CONNECTIONS_PER_SOURCE = 256;
    static final int REQUESTS_PER_SECOND = 500;
    static final int BURST = 2000;

    // A source that is forgotten gains only a fresh burst.
    private static final int MAX_SOURCES = 4096;
    private static final Duration COST = Duration.ofSeconds(1).dividedBy(REQUESTS_PER_SECOND);

    private final InstantSource clock;
    private final Map<Offender, Integer> connections = new HashMap<>();
    private final SequencedMap<Offender, Instant> paidUntil = new LinkedHashMap<>();
    private int total;

    Clients(InstantSource clock) {
        this.clock = clock;
    }

    /** If it returns true, {@link #leave} must follow. */
    boolean enter(InetAddress address) {
        Offender source = Offender.of(address);
        if (total >= MAX_CONNECTIONS || connections.getOrDefault(source, 0) >= MAX_CONNECTIONS_PER_SOURCE) {
            return false;
        }
        total++;
        connections.merge(source, 1, Integer::sum);
        return true;
    }

    void leave(InetAddress address) {
        total--;
        connections.computeIfPresent(Offender.of(address), (_, open) -> open == 1 ? null : open - 1);
    }

    /** A token bucket, kept as the time at which it will be full again. */
    boolean mayAsk(InetAddress address) {
        Offender source = Offender.of(address);
        Instant now = clock.instant();
        Instant before = paidUntil.getOrDefault(source, now);
        Instant after = (before.isAfter(now) ? before : now).plus(COST);
        if (after.isAfter(now.plus(COST.multipliedBy(BURST)))) {
            return false;
        }
        paidUntil.putLast(source, after);
        if (paidUntil.size() > MAX_SOURCES) {
            paidUntil.pollFirstEntry();
        }
        return true;
    }
}
