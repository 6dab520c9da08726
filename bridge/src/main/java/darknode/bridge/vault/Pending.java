package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.curve.Signature;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.SignedTransaction;
import java.util.Comparator;
import java.util.List;

/**
 * A signed vault transaction that is not yet final.
 *
 * @param next the head that it would leave
 * @param since the height at which this member first held it
 */
public record Pending(
        Plan plan, List<Signature> signatures, SignedTransaction transaction, Head next, int size, Height since) {
    /** The one that a mempool prefers comes first; the txid breaks ties the same way for every member. */
    public static final Comparator<Pending> DEAREST_FIRST =
            Comparator.comparing(Pending::fee).thenComparing(Pending::txid).reversed();

    public static Pending read(Decoder in) {
        return new Pending(
                Plan.read(in),
                in.list(Plan.MAX_SWEEPS + 1, Signature::read),
                new SignedTransaction(in.bytes32(), in.bytes(in.remaining())),
                Head.read(in),
                in.number(Integer.MAX_VALUE),
                in.height());
    }

    public void write(Encoder out) {
        out.value(plan, Plan::write)
                .list(signatures, Signature::write)
                .bytes32(txid())
                .bytes(transaction.raw())
                .value(next, Head::write)
                .number(size)
                .height(since);
    }

    public Bytes32 txid() {
        return transaction.txid();
    }

    public Amount fee() {
        return plan.fee();
    }

    /** Those of some transactions that spend a head, dearest first. */
    public static List<Pending> spending(Outpoint head, List<Pending> transactions) {
        return transactions.stream()
                .filter(pending -> pending.plan.head().equals(head))
                .sorted(DEAREST_FIRST)
                .toList();
    }
}
