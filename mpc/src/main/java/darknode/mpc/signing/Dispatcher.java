package darknode.mpc.signing;

import darknode.base.Text;
import darknode.mpc.session.Patience;
import darknode.mpc.session.Self;
import darknode.mpc.session.Session;
import darknode.mpc.session.Sessions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Binds waiting requests to presignatures, and decides what becomes of those whose binding fails. */
final class Dispatcher {
    private record Flight(Attempt attempt, List<Request> requests) {}

    private final Self self;
    private final Requests requests;
    private final Stock stock;
    private final Patience patience;
    private final List<Flight> flights = new ArrayList<>();

    Dispatcher(Self self, Requests requests, Stock stock, Patience patience) {
        this.self = self;
        this.requests = requests;
        this.stock = stock;
        this.patience = patience;
    }

    void advance(Sessions sessions, Instant now) {
        for (Flight flight : List.copyOf(flights)) {
            review(flight, now);
        }
        List<Request> waiting = requests.awaitingBinding(now);
        List<Integer> unplaced = new ArrayList<>();
        for (Request request : waiting) {
            if (request.awaitsBinding(now)) {
                int targets = request.item().count();
                stock.pick(targets)
                        .ifPresentOrElse(batch -> bind(batch, request, waiting, now), () -> unplaced.add(targets));
            }
        }
        stock.maintain(sessions, unplaced, this::isInUse, now);
        sessions.flush(now);
    }

    private void bind(Batch batch, Request first, List<Request> waiting, Instant now) {
        List<Request> bound = new ArrayList<>();
        int room = batch.remaining();
        for (Request request : waiting.subList(waiting.indexOf(first), waiting.size())) {
            if (request.awaitsBinding(now)
                    && request.refusers().equals(first.refusers())
                    && request.item().count() <= room) {
                room -= request.item().count();
                request.bind();
                bound.add(request);
            }
        }
        flights.add(new Flight(batch.propose(bound.stream().map(Request::item).toList(), now), bound));
    }

    private void review(Flight flight, Instant now) {
        Attempt attempt = flight.attempt;
        if (attempt.isSigned()) {
            flights.remove(flight);
            patience.succeeded(attempt.age(now));
        } else if (attempt.session().isClosed()) {
            abandon(flight, now);
        } else if (attempt.isRefused(now)) {
            if (attempt.lackedMembers()) {
                stock.lackedMembers();
            }
            abandon(flight, now);
        } else if (attempt.age(now)
                        .compareTo(patience.stepTimeout().plus(self.settings().judgeWait()))
                > 0) {
            patience.timedOut();
            abandon(flight, now);
            attempt.session().close(now);
            stock.closeIdle(this::isInUse, now);
        }
    }

    /** Presignatures that were proposed are never proposed again; the requests go back in the queue or fail. */
    private void abandon(Flight flight, Instant now) {
        flights.remove(flight);
        for (int item = 0; item < flight.requests.size(); item++) {
            Request request = flight.requests.get(item);
            Map<Integer, String> refusals = flight.attempt.refusalsOf(item);
            if (refusals.isEmpty()) {
                request.retry();
            } else if (refusals.size() > self.committee().faults() || refusals.containsKey(self.index())) {
                requests.fail(request, describe(refusals));
            } else {
                request.retryAfterRefusal(refusals.keySet(), describe(refusals), now);
            }
        }
    }

    private boolean isInUse(Session session) {
        return flights.stream().anyMatch(flight -> flight.attempt.session().equals(session));
    }

    private static String describe(Map<Integer, String> refusals) {
        List<String> reasons = refusals.values().stream().distinct().toList();
        return "refused by members " + refusals.keySet() + ": " + Text.printable(String.join("; ", reasons));
    }
}
