package darknode.node.ledger;

import darknode.bridge.burn.Burn;
import darknode.bridge.mint.Deposit;

/** Told of transfers as they are found, in the turn that stores them. It may hear of one several times. */
public interface LedgerListener {
    /** A mined deposit, which need not be final and may yet move to another block. */
    void found(Deposit deposit);

    void found(Burn burn);
}
