package darknode.mpc.session;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The coordinator's part before a session starts: it invites everyone and gathers the roster. */
final class Lobby {
    private record Arrival(Ticket ticket, Instant time) {}

    private final Self self;
    private final Order order;
    private final Journal journal;
    private final Backoff calls;
    private final Map<Integer, Arrival> arrivals = new LinkedHashMap<>();
    private @Nullable Instant quorumSince;

    Lobby(Self self, Order order, Ticket own, Journal journal, Instant now) {
        this.self = self;
        this.order = order;
        this.journal = journal;
        this.calls = new Backoff(self.settings().resendAfter(), now);
        arrivals.put(self.index(), new Arrival(own, Instant.MAX));
        self.peers().forEach(this::call);
    }

    void call(int member) {
        journal.sendOnce(member, 0, new Setup.Open(order.presignatures()));
    }

    void admit(int from, Ticket ticket, Instant now) {
        if (ticket.member() == from && ticket.isValid(self.committee(), order)) {
            arrivals.put(from, new Arrival(ticket, now));
        }
    }

    /** Without a quorum this goes on for ever, at a few small messages a minute. */
    void tick(Instant now) {
        if (quorumSince == null && calls.fires(now)) {
            // Whoever is still there answers every call, so an old ticket belongs to a member that has gone.
            Instant stale = now.minus(self.settings().stepTimeout().multipliedBy(2));
            arrivals.values().removeIf(arrival -> arrival.time.isBefore(stale));
            self.peers().forEach(this::call);
        }
    }

    /** The roster, once all have joined, or a quorum has and the rest had their time. */
    Optional<Roster> roster(Duration joinWait, Instant now) {
        if (arrivals.size() < self.committee().quorum()) {
            return Optional.empty();
        }
        if (quorumSince == null) {
            quorumSince = now;
        }
        if (arrivals.size() < self.committee().size() && now.isBefore(quorumSince.plus(joinWait))) {
            return Optional.empty();
        }
        List<Ticket> tickets = arrivals.values().stream()
                .map(Arrival::ticket)
                .sorted(Comparator.comparingInt(Ticket::member))
                .toList();
        return Optional.of(new Roster(order, tickets));
    }

    List<Integer> quickestFirst() {
        return List.copyOf(arrivals.keySet());
    }
}
