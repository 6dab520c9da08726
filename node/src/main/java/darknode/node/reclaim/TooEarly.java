package darknode.node.reclaim;

import darknode.base.Height;

/** No deposit's refund has opened yet. It describes the first that will. */
public final class TooEarly extends ReclaimException {
    private final long opensAt;
    private final long blocksLeft;

    TooEarly(String message, Height opensAt, long blocksLeft) {
        super(message);
        this.opensAt = opensAt.value();
        this.blocksLeft = blocksLeft;
    }

    /** The first block that can hold the refund. */
    public long opensAt() {
        return opensAt;
    }

    /** How many more blocks must be mined before a node takes it. */
    public long blocksLeft() {
        return blocksLeft;
    }
}
