package darknode.chains;

import darknode.base.Amount;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import darknode.chains.utxo.Validity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Transactions that use, in turn, every lock that a chain allows. One key signs them all. */
final class Drafts {
    static final Validity VALIDITY = new Validity(0x37a5165bL, new Height(50));

    private final RandomGenerator random = new SplittableRandom(1);
    private final PrivateKey key = PrivateKey.random(random);
    private final UtxoRules rules;
    private final List<Lock> locks;

    Drafts(UtxoRules rules) {
        this.rules = rules;
        this.locks = allowedLocks();
    }

    List<Lock> locks() {
        return locks;
    }

    Draft draft(int inputs, int outputs) {
        return new Draft(
                IntStream.range(0, inputs)
                        .mapToObj(i -> coin(locks.get(i % locks.size())))
                        .toList(),
                IntStream.range(0, outputs)
                        .mapToObj(i -> new Output(Amount.of(12_345_678 + i), rules.script(locks.get(i % locks.size()))))
                        .toList(),
                Optional.of(VALIDITY).filter(_ -> rules.needsValidity()));
    }

    Coin coin(Lock lock) {
        return new Coin(new Outpoint(Scalar.random(random).toBytes32(), 1), Amount.of(1L << 40), lock);
    }

    SignedTransaction sign(Draft draft) {
        return rules.assemble(
                draft, rules.digests(draft).stream().map(key::sign).toList());
    }

    static Transaction meant(Draft draft, SignedTransaction signed) {
        return new Transaction(
                signed.txid(), draft.inputs().stream().map(Coin::outpoint).toList(), draft.outputs());
    }

    /** With the longest refund times, whose scripts are the largest. */
    private List<Lock> allowedLocks() {
        PublicKey own = key.publicKey();
        List<Lock> allowed = new ArrayList<>(
                List.of(new Lock.Key(own), new Lock.LegacyKey(own), new Lock.Tagged(Hashes.sha256(), own)));
        if (rules.scripts() == ScriptSupport.TAPROOT) {
            allowed.add(new Lock.TaprootKey(own));
        }
        PublicKey depositor = PrivateKey.random(random).publicKey();
        List<Optional<RefundPath>> refunds = List.of(
                Optional.empty(),
                Optional.of(new RefundPath(depositor, true, RefundPath.MAX_RELATIVE)),
                Optional.of(new RefundPath(depositor, false, RefundPath.MAX_HEIGHT)));
        Stream.of(Lock.Form.values())
                .flatMap(form -> refunds.stream().map(refund -> new Lock.Gate(form, Hashes.sha256(), own, refund)))
                .filter(gate -> rules.scripts().objection(gate).isEmpty())
                .forEach(gate -> {
                    allowed.add(gate);
                    gate.refund().ifPresent(_ -> allowed.add(new Lock.Reclaim(gate)));
                });
        return allowed;
    }
}
