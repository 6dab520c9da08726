package darknode.node.committee;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.chains.utxo.Outpoint;
import darknode.node.asset.AssetDesk;
import darknode.node.exchange.Note;
import darknode.node.exchange.Outbox;
import darknode.node.gateways.GatewayBook;
import darknode.node.gateways.Registration;
import darknode.node.runtime.Interval;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A newcomer's copying of what no chain holds: the gateways' parameters, and where the open deposits are. It reads
 * each member's list by itself, so that a faulty one spoils only its own.
 */
final class Briefing {
    private static final Duration REPEAT = Duration.ofMillis(500);

    // A deposit whose gateway every member has lost, or a forged mint, must not keep newcomers out for good.
    private static final Duration SEARCH = Duration.ofMinutes(1);

    private final GatewayBook gateways;
    private final Collection<AssetDesk> desks;
    private final Outbox outbox;
    private final InstantSource clock;
    private final Interval repeating;
    private final Map<PublicKey, Reading> readings = new TreeMap<>();
    private int unexplained;
    private Instant lastExplained;

    private static final class Reading {
        Bytes32 from = Bytes32.ZERO;
        boolean finished;

        /** What the member has sent of this page, so that one gateway which cannot be stored does not stop the rest. */
        final Set<Bytes32> delivered = new HashSet<>();
    }

    Briefing(GatewayBook gateways, Collection<AssetDesk> desks, Outbox outbox, InstantSource clock) {
        this.gateways = gateways;
        this.desks = desks;
        this.outbox = outbox;
        this.clock = clock;
        this.repeating = new Interval(clock, REPEAT);
        this.lastExplained = clock.instant();
    }

    /** To be called while this node is nominated and no member. */
    void tick() {
        if (!repeating.elapsed()) {
            return;
        }
        for (PublicKey member : outbox.reachableMembers()) {
            Reading reading = readings.computeIfAbsent(member, _ -> new Reading());
            if (!reading.finished) {
                outbox.send(member, new Note.ListWanted(reading.from));
            }
        }
        int left = desks.stream()
                .map(desk -> desk.books().ledger())
                .mapToInt(ledger -> ledger.coins().unexplained().size()
                        + ledger.tokens().unmatched().size())
                .sum();
        if (left != unexplained) {
            unexplained = left;
            lastExplained = clock.instant();
        }
    }

    void reset() {
        readings.clear();
    }

    /** Why this node is not ready to take over, if it needs the lists of so many members. */
    Optional<String> shortfall(int needed) {
        long finished =
                readings.values().stream().filter(reading -> reading.finished).count();
        if (finished < needed) {
            return Optional.of("it has caught up with the gateways and chains of %d of the %d members needed"
                    .formatted(finished, needed));
        }
        return unexplained > 0 && lastExplained.plus(SEARCH).isAfter(clock.instant())
                ? Optional.of("it is looking for " + unexplained + " past deposits")
                : Optional.empty();
    }

    void heard(PublicKey member, Note.Listing page) {
        Reading reading = readings.get(member);
        if (reading == null || reading.finished || !reading.from.equals(page.from())) {
            return;
        }
        List<Bytes32> missing = page.ids().stream()
                .filter(id -> !reading.delivered.contains(id)
                        && gateways.registration(id).isEmpty())
                .limit(Note.MAX_ITEMS)
                .toList();
        if (!missing.isEmpty()) {
            outbox.send(member, new Note.Missing(missing));
        } else if (page.ids().size() == Note.MAX_LISTED) {
            reading.from = page.ids().getLast();
            reading.delivered.clear();
            outbox.send(member, new Note.ListWanted(reading.from));
        } else {
            // Not allMatch: every desk must learn of its deposits, also after one that has not caught up.
            reading.finished = desks.stream()
                    .filter(desk -> !hasCaughtUp(desk, member, page))
                    .toList()
                    .isEmpty();
        }
    }

    // A member lists only the assets that it can follow itself, so a dead chain keeps no newcomer out.
    private static boolean hasCaughtUp(AssetDesk desk, PublicKey member, Note.Listing page) {
        List<Outpoint> deposits = page.deposits().get(desk.books().asset());
        return deposits == null || (desk.chainProblems().isEmpty() && desk.learnOf(member, deposits));
    }

    void delivered(PublicKey member, Registration registration) {
        Reading reading = readings.get(member);
        if (reading != null && reading.delivered.size() < 2 * Note.MAX_LISTED) {
            reading.delivered.add(registration.id());
        }
    }

    void answer(PublicKey newcomer, Note.ListWanted wanted) {
        List<Bytes32> ids = List.copyOf(
                gateways.registrations(wanted.from(), Note.MAX_LISTED).keySet());
        Map<String, List<Outpoint>> deposits = new TreeMap<>();
        if (ids.size() < Note.MAX_LISTED) {
            int share = Note.MAX_DEPOSITS / desks.size();
            desks.stream()
                    .filter(desk -> desk.chainProblems().isEmpty())
                    .forEach(desk -> deposits.put(
                            desk.books().asset(),
                            desk.openDeposits().stream().limit(share).toList()));
        }
        outbox.send(newcomer, new Note.Listing(wanted.from(), ids, deposits));
    }

    void answer(PublicKey newcomer, Note.Missing missing) {
        missing.ids().stream()
                .flatMap(id -> gateways.registration(id).stream())
                .forEach(registration -> outbox.send(newcomer, new Note.Keep(registration)));
    }
}
