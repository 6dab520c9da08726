package darknode.node.simulation.chain;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Point;
import darknode.base.curve.PrivateKey;
import darknode.chains.Network;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.bitcoinj.core.Transaction;
import org.bitcoinj.core.TransactionInput;
import org.bitcoinj.core.TransactionWitness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulated coin's judgement of refunds can fail. */
class ScriptsTest {
    private static final UtxoRules RULES = UtxoAdapters.find("BTC").rules(Network.REGTEST);
    private static final PrivateKey OWNER = PrivateKey.random(new SplittableRandom(1));
    private static final PrivateKey STRANGER = PrivateKey.random(new SplittableRandom(2));
    private static final Amount VALUE = Amount.of(50_000);

    @ParameterizedTest
    @EnumSource
    void aRefundNeedsItsOwnKeyScriptAndOutputs(Lock.Form form) {
        Lock.Gate gate = gate(form, true, 20);
        Bytes raw = refund(gate, OWNER);
        Transaction changed = parse(raw);
        changed.replaceOutput(0, changed.getOutput(0).withValue(org.bitcoinj.base.Coin.valueOf(1000)));

        assertThat(fault(raw, gate)).isEmpty();
        assertThat(fault(refund(gate, STRANGER), gate)).isPresent();
        assertThat(fault(refund(gate(form, true, 19), OWNER), gate)).isPresent();
        assertThat(fault(Bytes.of(changed.serialize()), gate)).isPresent();
    }

    @ParameterizedTest
    @EnumSource
    void aRefundMustShowThatItWaited(Lock.Form form) {
        Lock.Gate relative = gate(form, true, 20);
        Lock.Gate absolute = gate(form, false, 300);
        Transaction hasty = parse(refund(relative, OWNER));
        hasty.replaceInput(0, hasty.getInput(0).withSequence(19));
        Transaction early = parse(refund(absolute, OWNER));
        early.setLockTime(299);

        assertThat(Scripts.firstHeight(refund(relative, OWNER), List.of(new Height(100))))
                .isEqualTo(120);
        assertThat(Scripts.firstHeight(refund(absolute, OWNER), List.of(new Height(100))))
                .isEqualTo(301);
        assertThat(fault(refund(absolute, OWNER), absolute)).isEmpty();
        assertThat(fault(Bytes.of(hasty.serialize()), relative).orElseThrow())
                .containsPattern("(?i)sequence|lock ?time");
        assertThat(fault(Bytes.of(early.serialize()), absolute).orElseThrow()).containsPattern("(?i)lock ?time");
    }

    @Test
    void theKeyPathNeedsTheTweakedKey() {
        Lock lock = new Lock.TaprootKey(OWNER.publicKey());

        assertThat(fault(spend(lock, OWNER), lock)).contains("the key path's signature is bad");
    }

    @Test
    void aControlBlockNeedsTheOutputKeysParity() {
        Lock.Gate gate = gate(Lock.Form.TAPROOT, true, 20);
        Transaction transaction = parse(refund(gate, OWNER));
        TransactionInput input = transaction.getInput(0);
        byte[] control = input.getWitness().getPush(2).clone();
        control[0] ^= 1;
        transaction.replaceInput(
                0,
                input.withWitness(TransactionWitness.of(
                        input.getWitness().getPush(0), input.getWitness().getPush(1), control)));

        assertThat(fault(Bytes.of(transaction.serialize()), gate)).contains("the leaf is not the output's");
    }

    private static Lock.Gate gate(Lock.Form form, boolean relative, int blocks) {
        return new Lock.Gate(
                form,
                Bytes32.ZERO,
                Point.G.toPublicKey(),
                Optional.of(new RefundPath(OWNER.publicKey(), relative, blocks)));
    }

    private static Bytes refund(Lock.Gate gate, PrivateKey signer) {
        return spend(new Lock.Reclaim(gate), signer);
    }

    private static Bytes spend(Lock lock, PrivateKey signer) {
        Draft draft = new Draft(
                List.of(new Coin(new Outpoint(OWNER.publicKey().xOnly(), 1), VALUE, lock)),
                List.of(new Output(Amount.of(49_000), RULES.script(new Lock.Key(OWNER.publicKey())))));
        Bytes32 digest = RULES.digests(draft).getFirst();
        return RULES.assemble(
                        draft,
                        List.of(lock.isTaproot() ? signer.signSchnorr(digest, Bytes32.ZERO) : signer.sign(digest)))
                .raw();
    }

    private static Optional<String> fault(Bytes raw, Lock spent) {
        return Scripts.fault(raw, List.of(new Output(VALUE, RULES.script(spent))));
    }

    private static Transaction parse(Bytes raw) {
        return Transaction.read(ByteBuffer.wrap(raw.toArray()));
    }
}
