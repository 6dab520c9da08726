package darknode.chains.account;

import darknode.chains.ChainException;

/** A contract refused a call. The message says why, in plain words. */
public class Reverted extends ChainException {
    public Reverted(String reason) {
        super(reason);
    }
}
