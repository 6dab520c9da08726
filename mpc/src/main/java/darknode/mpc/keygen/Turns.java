package darknode.mpc.keygen;

import darknode.base.Bytes32;
import darknode.mpc.session.Patience;
import darknode.mpc.session.Self;
import darknode.mpc.session.Session;
import darknode.mpc.session.Sessions;
import darknode.mpc.sharing.Challenge;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides when this member opens a key session, so that normally one member does, once. */
final class Turns {
    private final Self self;
    private final Patience patience;
    private final List<Integer> ranking;
    // Each member can make this one wait only once, so a bad coordinator delays the key by a bounded time.
    private final Set<Integer> waitedFor = new HashSet<>();
    private @Nullable Session own;
    private @Nullable Instant waitingSince;
    private boolean deferred;

    Turns(Self self, Bytes32 domain, Patience patience) {
        this.self = self;
        this.patience = patience;
        this.ranking = self.committee().indices().stream()
                .sorted(Comparator.comparing(
                        member -> new Challenge("rank").add(domain).add(member).toHash()))
                .toList();
    }

    /** Another member has opened a session. One of better rank goes first. */
    void noticeSession(int coordinator, Instant now) {
        boolean outranks = ranking.indexOf(coordinator) < ranking.indexOf(self.index());
        if ((own == null || outranks) && waitedFor.add(coordinator)) {
            standBack(now);
        }
    }

    /** Gives up any session of this member's, and waits a turn longer than its rank asks. */
    void standBack(Instant now) {
        if (own != null) {
            own.close(now);
        }
        own = null;
        waitingSince = now;
        deferred = true;
    }

    /** This member's session has made its sharing. It stays, to serve members that lag. */
    void finished(Instant now) {
        own = null;
        standBack(now);
    }

    void openIfDue(Sessions sessions, Set<Integer> heard, Instant now) {
        if (own != null && own.isClosed()) {
            standBack(now);
        }
        if (own != null || 1 + heard.size() < self.committee().quorum()) {
            return;
        }
        if (waitingSince == null) {
            waitingSince = now;
        }
        long ahead = ranking.stream()
                .takeWhile(member -> member != self.index())
                .filter(heard::contains)
                .count();
        Duration wait = patience.stepTimeout().multipliedBy(ahead + (deferred ? 1 : 0));
        // The short wait lets members that start together hear of each other first.
        if (!now.isBefore(waitingSince.plus(wait).plus(self.settings().joinWait()))) {
            own = sessions.open(0, now);
        }
    }
}
