package darknode.node.http;

import darknode.node.runtime.Allowance;
import darknode.p2p.Offender;
import java.net.InetAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;

/** How much each source may ask of one listener. Only the listener's thread uses it. */
final class Clients {
    static final int MAX_CONNECTIONS = 512;
    static final int MAX_CONNECTIONS_PER_SOURCE = 256;
    static final int REQUESTS_PER_SECOND = 500;
    static final int BURST = 2000;

    private final Allowance<Offender> requests;
    private final Map<Offender, Integer> connections = new HashMap<>();

    private int total;

    Clients(InstantSource clock) {
        requests = new Allowance<>(clock, Duration.ofSeconds(1).dividedBy(REQUESTS_PER_SECOND), BURST);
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

    boolean mayAsk(InetAddress address) {
        return requests.take(Offender.of(address), 1);
    }
}
