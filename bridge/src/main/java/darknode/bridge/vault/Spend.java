package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoRules;
import darknode.mpc.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A plan as a transaction, and the surplus that it leaves. */
public record Spend(Plan plan, Draft draft, Amount surplus) {
    /** The keys that sign it, the head's first. */
    public List<PublicKey> keys() {
        return draft.inputs().stream().map(coin -> coin.lock().key()).distinct().toList();
    }

    /** One key's part of the signing: the inputs under it, in their order. */
    public List<Target> targets(PublicKey key, UtxoRules rules) {
        List<Bytes32> digests = rules.digests(draft);
        return IntStream.range(0, digests.size())
                .filter(i -> draft.inputs().get(i).lock().key().equals(key))
                .mapToObj(i -> target(draft.inputs().get(i).lock(), digests.get(i), rules))
                .toList();
    }

    /** The signatures of every key's part, in the order of the inputs; empty while some are missing. */
    public Optional<List<Signature>> merge(Map<PublicKey, List<Signature>> parts) {
        Map<PublicKey, Iterator<Signature>> unused = new HashMap<>();
        parts.forEach((key, part) -> unused.put(key, part.iterator()));
        List<Signature> merged = new ArrayList<>();
        for (Coin input : draft.inputs()) {
            Iterator<Signature> part = unused.get(input.lock().key());
            if (part == null || !part.hasNext()) {
                return Optional.empty();
            }
            merged.add(part.next());
        }
        return Optional.of(merged);
    }

    /** Joins this with its signatures, if they are the committee's for exactly this transaction. */
    public Optional<Pending> signed(List<Signature> signatures, UtxoRules rules, Height tip) {
        List<Bytes32> digests = rules.digests(draft);
        boolean valid = signatures.size() == digests.size()
                && IntStream.range(0, digests.size())
                        .allMatch(
                                i -> verifies(draft.inputs().get(i).lock(), digests.get(i), signatures.get(i), rules));
        if (!valid) {
            return Optional.empty();
        }
        SignedTransaction transaction = rules.assemble(draft, signatures);
        Head next = new Head(
                new Outpoint(transaction.txid(), 0), draft.outputs().getFirst().value(), surplus, plan.next());
        return Optional.of(new Pending(plan, signatures, transaction, next, rules.virtualSize(draft), tip));
    }

    private static Target target(Lock lock, Bytes32 digest, UtxoRules rules) {
        return lock.isTaproot() ? Target.taproot(digest, rules.scriptRoot(lock)) : Target.of(digest);
    }

    private static boolean verifies(Lock lock, Bytes32 digest, Signature signature, UtxoRules rules) {
        return lock.isTaproot()
                ? lock.key().taprootOutput(rules.scriptRoot(lock)).verifiesSchnorr(digest, signature)
                : lock.key().verifies(digest, signature);
    }
}
