package darknode.node.committee;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import java.util.List;

/**
 * An open motion, as one node sees it.
 *
 * @param followed whether it is the carried motion of its topic
 * @param progress what it waits for, in words for an operator
 */
public record MotionStatus(
        Bytes32 id, Motion motion, List<PublicKey> approvers, int needed, boolean followed, String progress) {}
