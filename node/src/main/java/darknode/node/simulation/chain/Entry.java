package darknode.node.simulation.chain;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Transaction;
import java.util.Collections;

/**
 * A transaction that a chain has accepted.
 *
 * @param raw empty for a user's payment, whose scripts are nobody's concern here
 * @param isRefund whether a depositor signed it, to take a deposit back
 */
public record Entry(Transaction transaction, Bytes raw, Amount fee, int size, boolean isRefund) {
    public Entry(Transaction transaction, Bytes raw, Amount fee, int size) {
        this(transaction, raw, fee, size, false);
    }

    public Bytes32 txid() {
        return transaction.txid();
    }

    public boolean isSignedByCommittee() {
        return !raw.isEmpty() && !isRefund;
    }

    public FeeRate rate() {
        return FeeRate.of(fee, size);
    }

    boolean spendsFrom(Entry parent) {
        return transaction.inputs().stream().anyMatch(input -> input.txid().equals(parent.txid()));
    }

    boolean conflictsWith(Entry other) {
        return !Collections.disjoint(transaction.inputs(), other.transaction.inputs());
    }
}
