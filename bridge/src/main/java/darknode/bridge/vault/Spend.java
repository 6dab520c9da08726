package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Signature;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A plan as a transaction, and the surplus that it leaves. */
public record Spend(Plan plan, Draft draft, Amount surplus) {
    /** Joins this with its signatures, if they are the committee's for exactly this transaction. */
    public Optional<Pending> signed(List<Signature> signatures, UtxoRules rules, Height tip) {
        List<Bytes32> digests = rules.digests(draft);
        boolean valid = signatures.size() == digests.size()
                && IntStream.range(0, digests.size())
                        .allMatch(i -> draft.inputs().get(i).lock().key().verifies(digests.get(i), signatures.get(i)));
        if (!valid) {
            return Optional.empty();
        }
        SignedTransaction transaction = rules.assemble(draft, signatures);
        Head next = new Head(
                new Outpoint(transaction.txid(), 0), draft.outputs().getFirst().value(), surplus);
        return Optional.of(new Pending(plan, signatures, transaction, next, rules.virtualSize(draft), tip));
    }
}
