package darknode.node.ledger;

import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Stray;
import darknode.bridge.vault.Payment;
import darknode.chains.host.MintEvent;
import darknode.chains.utxo.Transaction;

/** Told of transfers as they are found, in the turn that stores them. It may hear of one several times. */
public interface LedgerListener {
    LedgerListener NONE = new LedgerListener() {
        @Override
        public void found(Deposit deposit) {}

        @Override
        public void found(Burn burn) {}

        @Override
        public void found(Transaction transaction) {}
    };

    /** A mined deposit, which need not be final and may yet move to another block. */
    void found(Deposit deposit);

    void found(Burn burn);

    /** A final one. */
    default void found(Stray stray) {}

    /** A final mint, release or refund at the gateway with this number. Its source may be found only later. */
    default void found(String asset, int gateway, MintEvent event) {}

    /** A mined payout, which need not be final. Its burn may be found only later. */
    default void found(String asset, BurnId burn, Payment payment) {}

    /** A mined transaction that pays a gateway or moves the vault. */
    void found(Transaction transaction);
}
