package darknode.chains.rpc;

import darknode.base.Height;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The tip that one endpoint reports.
 *
 * @param since when it first reported this tip
 * @param overtaken when another endpoint was first seen above this tip, if one is
 */
record Sighting(Height tip, Instant since, Optional<Instant> overtaken) {
    Sighting next(Height reported, Instant now) {
        return reported.equals(tip) ? this : new Sighting(reported, now, Optional.empty());
    }

    Sighting among(List<Sighting> all, Instant now) {
        boolean behind = all.stream().anyMatch(other -> other.tip.isAbove(tip));
        return new Sighting(tip, since, behind ? overtaken.or(() -> Optional.of(now)) : Optional.empty());
    }

    /**
     * Why this endpoint should be passed over. A higher tip is only a claim, so one endpoint alone displaces another
     * only while that other stands still, and loses its place again when the other moves.
     */
    Optional<String> problem(List<Sighting> all, Pace pace, Instant now) {
        if (lags(all, pace, now)) {
            return Optional.of("lagging: it is at block " + tip + " and another endpoint is further on");
        }
        List<Sighting> current =
                all.stream().filter(other -> !other.lags(all, pace, now)).toList();
        long farBelow =
                current.stream().filter(other -> isFarAbove(other, pace)).count();
        if (2 * farBelow >= current.size()) {
            return Optional.of("unconfirmed: it claims block " + tip + ", far above the other endpoints");
        }
        return pace.stallAfter()
                .filter(limit -> now.isAfter(since.plus(limit)))
                .map(_ -> "stalled: no block after " + tip + " since " + since);
    }

    private boolean lags(List<Sighting> all, Pace pace, Instant now) {
        long farAbove =
                all.stream().filter(other -> other.isFarAbove(this, pace)).count();
        boolean standsStill =
                overtaken.isPresent() && !now.isBefore(overtaken.get().plus(pace.patience()));
        boolean outrun = all.stream().anyMatch(other -> other.tip.isAbove(tip) && !other.since.isBefore(since));
        return 2 * farAbove > all.size() || (standsStill && outrun);
    }

    private boolean isFarAbove(Sighting other, Pace pace) {
        return tip.since(other.tip) > pace.maxLag();
    }
}
