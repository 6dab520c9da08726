package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.chains.utxo.Output;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The digests that the Taproot inputs of one transaction sign (BIP341 and BIP342). No input has an annex. */
final class TaprootHashes {
    /** Covers what SIGHASH_ALL does, and is not written after the signature. */
    static final int DEFAULT = 0;

    private static final int EPOCH = 0;
    private static final int BY_KEY = 0;
    private static final int BY_SCRIPT = 2;
    private static final int KEY_VERSION = 0;
    private static final int NO_CODE_SEPARATOR = 0xffffffff;

    private final int version;
    private final List<TransactionBody.Input> inputs;
    private final List<Output> spent;
    private final List<Output> outputs;
    private final int lockTime;
    private final Bytes allInputs;
    private final Bytes allOutputs;

    TaprootHashes(
            int version, List<TransactionBody.Input> inputs, List<Output> spent, List<Output> outputs, int lockTime) {
        this.version = version;
        this.inputs = inputs;
        this.spent = spent;
        this.outputs = outputs;
        this.lockTime = lockTime;
        allInputs = Bytes.concat(
                hash(inputs, (out, input) -> out.outpoint(input.outpoint())),
                hash(spent, (out, output) -> out.int64(output.value().toLong())),
                hash(spent, (out, output) -> out.sized(output.script())),
                hash(inputs, (out, input) -> out.int32(input.sequence())));
        allOutputs = hash(outputs, WireWriter::output);
    }

    /** The leaf is that of a spend by script. */
    Bytes32 digest(int index, int hashType, Optional<Bytes32> leaf) {
        HashType type = new HashType(hashType);
        boolean ownInputOnly = !type.coversAllInputs();
        WireWriter out = new WireWriter()
                .int8(EPOCH)
                .int8(hashType)
                .int32(version)
                .int32(lockTime)
                .raw(ownInputOnly ? Bytes.EMPTY : allInputs)
                .raw(type.coversAllOutputs() ? allOutputs : Bytes.EMPTY)
                .int8(leaf.isPresent() ? BY_SCRIPT : BY_KEY);
        if (ownInputOnly) {
            out.outpoint(inputs.get(index).outpoint())
                    .output(spent.get(index))
                    .int32(inputs.get(index).sequence());
        } else {
            out.int32(index);
        }
        if (type.coversOwnOutput()) {
            out.raw(hash(List.of(outputs.get(index)), WireWriter::output));
        }
        leaf.ifPresent(hash -> out.raw(hash.bytes()).int8(KEY_VERSION).int32(NO_CODE_SEPARATOR));
        return Hashes.tagged("TapSighash", out.toBytes());
    }

    private static <T> Bytes hash(List<T> items, BiConsumer<WireWriter, T> writer) {
        return Hashes.sha256(new WireWriter().each(items, writer).toBytes()).bytes();
    }
}
