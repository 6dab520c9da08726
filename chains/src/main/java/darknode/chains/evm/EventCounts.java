package darknode.chains.evm;

import darknode.chains.ChainException;
import darknode.chains.host.GatewayCursor;

/** How many burns, and how many claims and refunds, a gateway has logged up to some block. */
record EventCounts(long burns, long mints) {
    static EventCounts before(GatewayCursor cursor) {
        return new EventCounts(cursor.burns(), cursor.mints());
    }

    static EventCounts read(AbiReader in) {
        return new EventCounts(in.number(), in.number());
    }

    /** How many events follow an earlier count. */
    long since(EventCounts earlier) {
        if (burns < earlier.burns || mints < earlier.mints) {
            throw new ChainException("the gateway counts fewer events than have already been read");
        }
        return (burns - earlier.burns) + (mints - earlier.mints);
    }
}
