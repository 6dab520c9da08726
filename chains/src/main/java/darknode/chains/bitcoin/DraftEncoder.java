package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import java.util.List;
import java.util.stream.IntStream;
import org.bitcoinj.base.VarInt;

/** Turns a draft into a size, digests and finally a transaction. */
final class DraftEncoder {
    // Every fork relays version 1, and we use nothing that a later one adds.
    private static final int VERSION = 1;
    // The highest sequence that signals replacement (BIP125).
    private static final int SEQUENCE = 0xfffffffd;
    private static final int LOCK_TIME = 0;
    private static final Bytes WITNESS_MARKER = Bytes.fromHex("0001");

    private static final int WITNESS_DISCOUNT = 4;

    private final List<Coin> inputs;
    private final List<Output> outputs;
    private final Signing signing;
    private final List<Spend> spends;

    DraftEncoder(Draft draft, Signing signing) {
        this.signing = signing;
        inputs = draft.inputs();
        outputs = draft.outputs();
        spends = inputs.stream().map(coin -> signing.spend(coin.lock())).toList();
    }

    int virtualSize() {
        int base = 2 * Integer.BYTES + VarInt.sizeOf(inputs.size()) + VarInt.sizeOf(outputs.size());
        int witness = WITNESS_MARKER.size();
        for (Spend spend : spends) {
            base += spend.maxInputSize();
            witness += 1 + spend.maxWitnessSize;
        }
        for (Output output : outputs) {
            base += Long.BYTES + withLength(output.script().size());
        }
        return base + (hasWitnesses() ? Math.ceilDiv(witness, WITNESS_DISCOUNT) : 0);
    }

    List<Bytes32> digests() {
        List<TransactionBody.Input> unsigned = inputs.stream()
                .map(coin -> new TransactionBody.Input(coin.outpoint(), SEQUENCE))
                .toList();
        SignatureHashes hashes = new SignatureHashes(VERSION, unsigned, outputs, LOCK_TIME);
        return IntStream.range(0, inputs.size())
                .mapToObj(i -> digest(hashes, i))
                .toList();
    }

    SignedTransaction assemble(List<Signature> signatures) {
        Spend.requireSignatures(inputs, signatures);
        WireWriter body = new WireWriter().count(inputs.size());
        WireWriter witnesses = new WireWriter();
        for (int i = 0; i < inputs.size(); i++) {
            Coin coin = inputs.get(i);
            Bytes signature = Bytes.concat(signatures.get(i).toDer(), Bytes.of(new byte[] {(byte) signing.hashType()}));
            body.outpoint(coin.outpoint())
                    .sized(spends.get(i).inputScript(coin.lock(), signature))
                    .int32(SEQUENCE);
            witnesses.list(spends.get(i).witness(coin.lock(), signature), WireWriter::sized);
        }
        Bytes content = body.list(outputs, WireWriter::output).toBytes();
        WireWriter stripped = framed(content);
        WireWriter whole = hasWitnesses() ? framed(WITNESS_MARKER, content, witnesses.toBytes()) : stripped;
        return new SignedTransaction(stripped.digest().reversed(), whole.toBytes());
    }

    private Bytes32 digest(SignatureHashes hashes, int index) {
        Coin coin = inputs.get(index);
        Bytes scriptCode = Spend.scriptCode(coin.lock());
        return spends.get(index).usesWitness() || signing == Signing.FORK_ID
                ? hashes.witness(index, scriptCode, coin.value(), signing.hashType())
                : hashes.legacy(index, scriptCode, signing.hashType());
    }

    private boolean hasWitnesses() {
        return spends.stream().anyMatch(Spend::usesWitness);
    }

    private static WireWriter framed(Bytes... parts) {
        return new WireWriter().int32(VERSION).raw(Bytes.concat(parts)).int32(LOCK_TIME);
    }

    private static int withLength(int size) {
        return VarInt.sizeOf(size) + size;
    }
}
