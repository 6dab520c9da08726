package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bitcoinj.base.VarInt;

/** Turns a draft into a size, digests and finally a transaction. */
final class DraftEncoder {
    private static final Bytes WITNESS_MARKER = Bytes.fromHex("0001");
    private static final int WITNESS_DISCOUNT = 4;

    private final List<Coin> inputs;
    private final List<Output> outputs;
    private final Signing signing;
    private final List<Spend> spends;
    private final int version;
    private final int lockTime;

    DraftEncoder(Draft draft, Signing signing) {
        this.signing = signing;
        inputs = draft.inputs();
        outputs = draft.outputs();
        spends = inputs.stream().map(coin -> signing.spend(coin.lock())).toList();
        version = Timing.version(draft);
        lockTime = Timing.lockTime(draft);
    }

    int virtualSize() {
        int base = 2 * Integer.BYTES + VarInt.sizeOf(inputs.size()) + VarInt.sizeOf(outputs.size());
        int witness = WITNESS_MARKER.size();
        for (int i = 0; i < inputs.size(); i++) {
            base += spends.get(i).maxInputSize(inputs.get(i).lock());
            witness += spends.get(i).maxWitnessSize(inputs.get(i).lock());
        }
        for (Output output : outputs) {
            base += Long.BYTES + withLength(output.script().size());
        }
        return base + (hasWitnesses() ? Math.ceilDiv(witness, WITNESS_DISCOUNT) : 0);
    }

    List<Bytes32> digests() {
        List<TransactionBody.Input> unsigned = inputs.stream()
                .map(coin -> new TransactionBody.Input(coin.outpoint(), Timing.sequence(coin)))
                .toList();
        SignatureHashes hashes = new SignatureHashes(version, unsigned, outputs, lockTime);
        Optional<TaprootHashes> taproot = spends.contains(Spend.TAPROOT)
                ? Optional.of(new TaprootHashes(version, unsigned, spent(), outputs, lockTime))
                : Optional.empty();
        return IntStream.range(0, inputs.size())
                .mapToObj(i -> spends.get(i) == Spend.TAPROOT ? digest(taproot.orElseThrow(), i) : digest(hashes, i))
                .toList();
    }

    SignedTransaction assemble(List<Signature> signatures) {
        Spend.requireSignatures(inputs, signatures);
        WireWriter body = new WireWriter().count(inputs.size());
        WireWriter witnesses = new WireWriter();
        for (int i = 0; i < inputs.size(); i++) {
            Coin coin = inputs.get(i);
            Bytes signature = encode(signatures.get(i), coin.lock());
            body.outpoint(coin.outpoint())
                    .sized(spends.get(i).inputScript(coin.lock(), signature))
                    .int32(Timing.sequence(coin));
            witnesses.list(spends.get(i).witness(coin.lock(), signature), WireWriter::sized);
        }
        Bytes content = body.list(outputs, WireWriter::output).toBytes();
        WireWriter stripped = framed(content);
        WireWriter whole = hasWitnesses() ? framed(WITNESS_MARKER, content, witnesses.toBytes()) : stripped;
        return new SignedTransaction(stripped.digest().reversed(), whole.toBytes());
    }

    private Bytes encode(Signature signature, Lock lock) {
        return lock.isTaproot()
                ? signature.toSchnorr()
                : new WireWriter()
                        .raw(signature.toDer())
                        .int8(signing.hashType())
                        .toBytes();
    }

    private Bytes32 digest(SignatureHashes hashes, int index) {
        Coin coin = inputs.get(index);
        Bytes scriptCode = Spend.scriptCode(coin.lock());
        return spends.get(index).usesWitness() || signing == Signing.FORK_ID
                ? hashes.witness(index, scriptCode, coin.value(), signing.hashType())
                : hashes.legacy(index, scriptCode, signing.hashType());
    }

    private Bytes32 digest(TaprootHashes hashes, int index) {
        Lock lock = inputs.get(index).lock();
        // The tree has one leaf, whose hash is therefore the root.
        return hashes.digest(
                index, TaprootHashes.DEFAULT, lock instanceof Lock.Reclaim ? GateScripts.root(lock) : Optional.empty());
    }

    private List<Output> spent() {
        return inputs.stream()
                .map(coin -> new Output(coin.value(), signing.spend(coin.lock()).outputScript(coin.lock())))
                .toList();
    }

    private boolean hasWitnesses() {
        return spends.stream().anyMatch(Spend::usesWitness);
    }

    private WireWriter framed(Bytes... parts) {
        return new WireWriter().int32(version).raw(Bytes.concat(parts)).int32(lockTime);
    }

    private static int withLength(int size) {
        return VarInt.sizeOf(size) + size;
    }
}
