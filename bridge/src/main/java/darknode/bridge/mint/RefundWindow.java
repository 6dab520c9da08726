package darknode.bridge.mint;

import darknode.base.Height;
import darknode.bridge.schedule.VaultLimits;

/**
 * How long a refundable deposit must leave the committee to sweep it. A refund that wins the race costs nobody a coin,
 * since nothing is minted before the sweep is final, but it delays the rest of that transaction.
 */
public final class RefundWindow {
    private RefundWindow() {}

    /** The shortest delay that a new gateway may have: time to become final, to be swept, and then the margin. */
    public static int shortest(int confirmations, VaultLimits limits) {
        return Math.clamp(confirmations + 2 * margin(limits), 1, Integer.MAX_VALUE);
    }

    /** Whether a refund that opens at this height is too close for a new sweep. */
    public static boolean isClosing(Height opensAt, Height tip, VaultLimits limits) {
        return opensAt.since(tip) <= margin(limits);
    }

    /** Whether a mempool may hold the refund: it takes one for the next block, and may be a block ahead of this tip. */
    public static boolean mayBeSent(Height opensAt, Height tip) {
        return opensAt.since(tip) <= 2;
    }

    // Enough for a sweep to get stuck once, and for its replacement to be mined.
    private static long margin(VaultLimits limits) {
        return 2L * limits.patience();
    }
}
