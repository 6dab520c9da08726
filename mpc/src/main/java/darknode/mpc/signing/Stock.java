package darknode.mpc.signing;

import darknode.mpc.Settings;
import darknode.mpc.session.Patience;
import darknode.mpc.session.Session;
import darknode.mpc.session.Sessions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The batches that this member coordinates: it orders new ones, picks among them and closes those of no more use. */
final class Stock {
    private static final int MAX_SESSIONS = Sessions.MAX_PER_COORDINATOR / 2;

    private final Settings settings;
    private final Patience patience;
    private final List<Session> ordered = new ArrayList<>();
    private final List<Batch> batches = new ArrayList<>();
    private final Set<Integer> seen = new TreeSet<>();
    private boolean tooNarrow;
    private Instant nextRenewal = Instant.MIN;

    Stock(Settings settings, Patience patience) {
        this.settings = settings;
        this.patience = patience;
    }

    int size() {
        return batches.stream().mapToInt(Batch::remaining).sum();
    }

    void add(Batch batch) {
        ordered.remove(batch.session());
        batches.add(batch);
    }

    /** A member has shown that it is up, so the stock should include it. */
    void noticed(int member) {
        seen.add(member);
    }

    /** A binding failed for want of members that are not in its roster. */
    void lackedMembers() {
        tooNarrow = true;
    }

    /** The batch with the most members, and of those the oldest, that has room for this many targets. */
    Optional<Batch> pick(int targets) {
        return batches.stream()
                .filter(batch -> batch.remaining() >= targets)
                .sorted(Comparator.comparingInt(batch -> -batch.session().live().size()))
                .findFirst();
    }

    /** After a timeout the other rosters are suspect too, and each would cost another timeout to find out. */
    void closeIdle(Predicate<Session> inUse, Instant now) {
        batches.stream().map(Batch::session).filter(inUse.negate()).forEach(session -> session.close(now));
    }

    /**
     * Closes what is spent, and orders more if the stock is low or requests are waiting.
     *
     * @param waiting how many targets each request has for which no batch has room
     */
    void maintain(Sessions sessions, List<Integer> waiting, Predicate<Session> inUse, Instant now) {
        for (Batch batch : batches) {
            if (!inUse.test(batch.session()) && (batch.remaining() == 0 || isOutdated(batch))) {
                batch.session().close(now);
            }
        }
        batches.removeIf(batch -> batch.session().isClosed());
        ordered.removeIf(Session::isClosed);
        int shortfall = shortfall(waiting);
        if (needsMore(shortfall, now) && makeRoom(inUse, now)) {
            if (tooNarrow) {
                patience.lackedMembers();
            }
            tooNarrow = false;
            seen.clear();
            ordered.add(sessions.open(Math.clamp(shortfall, settings.batch(), Settings.MAX_TARGETS), now));
        }
    }

    /** Whether a newer batch has a member that this one lacks. */
    private boolean isOutdated(Batch batch) {
        Batch newest = batches.getLast();
        return newest.remaining() > 0
                && !batch.session().live().containsAll(newest.session().live());
    }

    /** The targets of the waiting requests that will not fit in what is already ordered, filled as a binding is. */
    private int shortfall(List<Integer> waiting) {
        int room = ordered.isEmpty() ? 0 : ordered.getFirst().order().presignatures();
        int shortfall = 0;
        for (int targets : waiting) {
            if (targets <= room) {
                room -= targets;
            } else {
                shortfall += targets;
            }
        }
        return shortfall;
    }

    private boolean needsMore(int shortfall, Instant now) {
        if (!ordered.isEmpty()) {
            return ordered.size() == 1 && shortfall > 0;
        }
        return shortfall > 0 || size() < settings.lowStock() || renews(now);
    }

    /** At a bounded rate, since any member can make the stock look narrow. */
    private boolean renews(Instant now) {
        if (now.isBefore(nextRenewal)
                || batches.isEmpty()
                || (!tooNarrow && batches.getLast().session().live().containsAll(seen))) {
            return false;
        }
        nextRenewal = now.plus(settings.stepTimeout());
        return true;
    }

    private boolean makeRoom(Predicate<Session> inUse, Instant now) {
        if (batches.size() + ordered.size() < MAX_SESSIONS) {
            return true;
        }
        Optional<Batch> smallest = batches.stream()
                .filter(batch -> !inUse.test(batch.session()))
                .min(Comparator.comparingInt(Batch::remaining));
        smallest.ifPresent(batch -> {
            batch.session().close(now);
            batches.remove(batch);
        });
        return smallest.isPresent();
    }
}
