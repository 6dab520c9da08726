package darknode.chains.bitcoin;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.bitcoin.TransactionBody.Input;
import darknode.chains.utxo.Output;
import java.util.List;
import java.util.stream.IntStream;

/** The digests that the inputs of one transaction sign, in the original form and in BIP143's. */
final class SignatureHashes {
    private final int version;
    private final List<Input> inputs;
    private final List<Output> outputs;
    private final int lockTime;
    private final Bytes32 allOutpoints;
    private final Bytes32 allSequences;
    private final Bytes32 allOutputs;

    SignatureHashes(int version, List<Input> inputs, List<Output> outputs, int lockTime) {
        this.version = version;
        this.inputs = inputs;
        this.outputs = outputs;
        this.lockTime = lockTime;
        allOutpoints = new WireWriter()
                .each(inputs, (out, input) -> out.outpoint(input.outpoint()))
                .digest();
        allSequences = new WireWriter()
                .each(inputs, (out, input) -> out.int32(input.sequence()))
                .digest();
        allOutputs = new WireWriter().each(outputs, WireWriter::output).digest();
    }

    /** The script code must hold no OP_CODESEPARATOR; none of ours does. */
    Bytes32 legacy(int index, Bytes scriptCode, int hashType) {
        HashType type = new HashType(hashType);
        WireWriter out = new WireWriter().int32(version).count(type.coversAllInputs() ? inputs.size() : 1);
        for (int i = 0; i < inputs.size(); i++) {
            Input input = inputs.get(i);
            if (i == index) {
                out.outpoint(input.outpoint()).sized(scriptCode).int32(input.sequence());
            } else if (type.coversAllInputs()) {
                out.outpoint(input.outpoint()).sized(Bytes.EMPTY).int32(type.coversAllOutputs() ? input.sequence() : 0);
            }
        }
        if (type.coversAllOutputs()) {
            out.list(outputs, WireWriter::output);
        } else if (type.coversOwnOutput()) {
            out.count(index + 1);
            IntStream.range(0, index).forEach(_ -> out.int64(-1).sized(Bytes.EMPTY));
            out.output(outputs.get(index));
        } else {
            out.count(0);
        }
        return out.int32(lockTime).int32(hashType).digest();
    }

    Bytes32 witness(int index, Bytes scriptCode, Amount value, int hashType) {
        HashType type = new HashType(hashType);
        Bytes32 outpoints = type.coversAllInputs() ? allOutpoints : Bytes32.ZERO;
        Bytes32 sequences = type.coversAllInputs() && type.coversAllOutputs() ? allSequences : Bytes32.ZERO;
        return new WireWriter()
                .int32(version)
                .raw(outpoints.bytes())
                .raw(sequences.bytes())
                .outpoint(inputs.get(index).outpoint())
                .sized(scriptCode)
                .int64(value.toLong())
                .int32(inputs.get(index).sequence())
                .raw(coveredOutputs(index, type).bytes())
                .int32(lockTime)
                .int32(hashType)
                .digest();
    }

    private Bytes32 coveredOutputs(int index, HashType type) {
        if (type.coversAllOutputs()) {
            return allOutputs;
        }
        boolean ownOutput = type.coversOwnOutput() && index < outputs.size();
        return ownOutput ? new WireWriter().output(outputs.get(index)).digest() : Bytes32.ZERO;
    }
}
