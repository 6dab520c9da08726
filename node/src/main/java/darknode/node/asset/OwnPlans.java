package darknode.node.asset;

import darknode.base.Height;
import darknode.bridge.vault.Plan;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/**
 * The plans that this member made lately. It finishes no others: a faulty coordinator could have each member half sign
 * a plan that another refuses, and so keep all of them from making one that a quorum accepts.
 */
final class OwnPlans {
    // A review makes at most one, so these outlast a signing session.
    private static final int MAX_PLANS = 64;

    private final SequencedMap<Plan, Height> madeAt = new LinkedHashMap<>();

    void add(Plan plan, Height tip) {
        madeAt.putIfAbsent(plan, tip);
        if (madeAt.size() > MAX_PLANS) {
            madeAt.pollFirstEntry();
        }
    }

    boolean isRecent(Plan plan, Height tip, int patience) {
        Height made = madeAt.get(plan);
        return made != null && tip.since(made) < patience;
    }
}
