package darknode.mpc.session;

import darknode.mpc.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** A coordinator's waits, which double after failures and shrink again when things go well, and who caused them. */
public final class Patience {
    // 32 times the settings: minutes for a step, seconds for a join.
    private static final int MAX_DOUBLINGS = 5;

    private final Settings settings;
    // At most one entry for each member.
    private final Map<Integer, Long> lateTicks = new HashMap<>();
    private int stepDoublings;
    private int joinDoublings;

    public Patience(Settings settings) {
        this.settings = settings;
    }

    public Duration joinWait() {
        return settings.joinWait().multipliedBy(1L << joinDoublings);
    }

    public Duration stepTimeout() {
        return settings.stepTimeout().multipliedBy(1L << stepDoublings);
    }

    /** For how many ticks, over all sessions, a member's dealings have been late. */
    long lateness(int member) {
        return lateTicks.getOrDefault(member, 0L);
    }

    void foundLate(int member) {
        lateTicks.merge(member, 1L, Long::sum);
    }

    public void timedOut() {
        stepDoublings = Math.min(stepDoublings + 1, MAX_DOUBLINGS);
        lackedMembers();
    }

    /** A roster had too few useful members, perhaps because a slow honest one was left out. */
    public void lackedMembers() {
        joinDoublings = Math.min(joinDoublings + 1, MAX_DOUBLINGS);
    }

    /** Work that would have fitted easily in half the timeout earns a step back. */
    public void succeeded(Duration taken) {
        joinDoublings = Math.max(joinDoublings - 1, 0);
        if (taken.multipliedBy(4).compareTo(stepTimeout()) < 0) {
            stepDoublings = Math.max(stepDoublings - 1, 0);
        }
    }
}
