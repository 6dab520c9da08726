package darknode.node.reclaim;

import darknode.base.Amount;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.random.RandomGenerator;

/** One transaction that takes deposits back, and the deposits that it leaves where they are. */
public record Refund(Draft draft, List<Left> left) {
    public record Left(Unswept deposit, String reason) {}

    /** What the recipient gets. */
    public Amount amount() {
        return Amount.sum(draft.outputs(), Output::value);
    }

    public SignedTransaction sign(UtxoRules rules, PrivateKey key, RandomGenerator random) {
        boolean schnorr = draft.inputs().getFirst().lock().isTaproot();
        return rules.assemble(
                draft,
                rules.digests(draft).stream()
                        .map(digest -> schnorr
                                ? key.signSchnorr(digest, Scalar.random(random).toBytes32())
                                : key.sign(digest))
                        .toList());
    }
}
