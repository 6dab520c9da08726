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
    static final int ALL = 1;
    private static final int NONE = 2;
    private static final int SINGLE = 3;
    private static final int MODE_BITS = 0x1f;
    private static final int ANYONE_CAN_PAY = 0x80;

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
        WireWriter out = new WireWriter().int32(version).count(anyoneCanPay(hashType) ? 1 : inputs.size());
        for (int i = 0; i < inputs.size(); i++) {
            Input input = inputs.get(i);
            if (i == index) {
                out.outpoint(input.outpoint()).sized(scriptCode).int32(input.sequence());
            } else if (!anyoneCanPay(hashType)) {
                out.outpoint(input.outpoint())
                        .sized(Bytes.EMPTY)
                        .int32(coversAllOutputs(hashType) ? input.sequence() : 0);
            }
        }
        switch (hashType & MODE_BITS) {
            case NONE -> out.count(0);
            case SINGLE -> {
                out.count(index + 1);
                IntStream.range(0, index).forEach(_ -> out.int64(-1).sized(Bytes.EMPTY));
                out.output(outputs.get(index));
            }
            default -> out.list(outputs, WireWriter::output);
        }
        return out.int32(lockTime).int32(hashType).digest();
    }

    Bytes32 witness(int index, Bytes scriptCode, Amount value, int hashType) {
        Bytes32 outpoints = anyoneCanPay(hashType) ? Bytes32.ZERO : allOutpoints;
        Bytes32 sequences = anyoneCanPay(hashType) || !coversAllOutputs(hashType) ? Bytes32.ZERO : allSequences;
        return new WireWriter()
                .int32(version)
                .raw(outpoints.bytes())
                .raw(sequences.bytes())
                .outpoint(inputs.get(index).outpoint())
                .sized(scriptCode)
                .int64(value.toLong())
                .int32(inputs.get(index).sequence())
                .raw(coveredOutputs(index, hashType).bytes())
                .int32(lockTime)
                .int32(hashType)
                .digest();
    }

    private Bytes32 coveredOutputs(int index, int hashType) {
        if (coversAllOutputs(hashType)) {
            return allOutputs;
        }
        boolean ownOutput = coversOwnOutput(hashType) && index < outputs.size();
        return ownOutput ? new WireWriter().output(outputs.get(index)).digest() : Bytes32.ZERO;
    }

    static boolean coversOwnOutput(int hashType) {
        return (hashType & MODE_BITS) == SINGLE;
    }

    static boolean coversAllOutputs(int hashType) {
        int mode = hashType & MODE_BITS;
        return mode != NONE && mode != SINGLE;
    }

    static boolean anyoneCanPay(int hashType) {
        return (hashType & ANYONE_CAN_PAY) != 0;
    }
}
