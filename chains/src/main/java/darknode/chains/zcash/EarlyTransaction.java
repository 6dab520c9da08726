package darknode.chains.zcash;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.bitcoin.HashType;
import darknode.chains.bitcoin.TransactionBody;
import darknode.chains.bitcoin.TransactionBody.Input;
import darknode.chains.bitcoin.WireReader;
import darknode.chains.bitcoin.WireWriter;
import darknode.chains.utxo.Output;
import java.util.List;
import java.util.OptionalInt;

/**
 * A transaction of version 1 to 4, whose id is the double SHA-256 of all its bytes.
 *
 * @param timesAndBalance the lock time, the expiry height and Sapling's value balance, as far as the version has them
 * @param joinSplits Sprout's transfers and their key; empty if there are none
 */
record EarlyTransaction(
        TransactionBody body, Bytes timesAndBalance, List<Bytes> spends, List<Bytes> outputs, Bytes joinSplits) {
    private static final int SPEND_SIZE = 384;
    private static final int OUTPUT_SIZE = 948;
    private static final int JOIN_SPLIT_SIZE = 1698;
    // Before Sapling their proofs were longer.
    private static final int OLD_JOIN_SPLIT_SIZE = 1802;
    private static final int SIGNATURE_SIZE = 64;
    private static final Bytes NOTHING = Bytes32.ZERO.bytes();

    /** Reads on from after the version. */
    static EarlyTransaction read(Version version, WireReader in) {
        boolean sapling = version == Version.V4;
        TransactionBody body = TransactionBody.read(in);
        Bytes timesAndBalance = in.bytes(
                Integer.BYTES + (version.isAtLeast(Version.V3) ? Integer.BYTES : 0) + (sapling ? Long.BYTES : 0));
        List<Bytes> spends = sapling ? in.items(SPEND_SIZE) : List.of();
        List<Bytes> outputs = sapling ? in.items(OUTPUT_SIZE) : List.of();
        Bytes joinSplits = version == Version.V1
                ? Bytes.EMPTY
                : readJoinSplits(in, sapling ? JOIN_SPLIT_SIZE : OLD_JOIN_SPLIT_SIZE);
        if (!spends.isEmpty() || !outputs.isEmpty()) {
            in.skip(SIGNATURE_SIZE);
        }
        return new EarlyTransaction(body, timesAndBalance, spends, outputs, joinSplits);
    }

    /**
     * ZIP 243's digest, for version 4.
     *
     * @param input empty for the signature of a shielded part
     * @param spent the input's value and script code
     */
    Bytes32 signatureHash(int branch, HashType type, OptionalInt input, Output spent) {
        List<Input> inputs = body.inputs();
        List<Output> paid = type.covered(body.outputs(), input);
        WireWriter out = Version.V4
                .start()
                .raw(
                        type.coversAllInputs()
                                ? Blake.ofEach(
                                        "ZcashPrevoutHash", inputs, (list, each) -> list.outpoint(each.outpoint()))
                                : NOTHING)
                .raw(
                        type.coversAllInputs() && type.coversAllOutputs()
                                ? Blake.ofEach("ZcashSequencHash", inputs, (list, each) -> list.int32(each.sequence()))
                                : NOTHING)
                .raw(
                        type.coversAllOutputs() || !paid.isEmpty()
                                ? Blake.ofEach("ZcashOutputsHash", paid, WireWriter::output)
                                : NOTHING)
                .raw(shieldedHashes())
                .raw(timesAndBalance)
                .int32(type.code());
        input.ifPresent(index -> out.outpoint(inputs.get(index).outpoint())
                .sized(spent.script())
                .int64(spent.value().toLong())
                .int32(inputs.get(index).sequence()));
        return Blake.root("ZcashSigHash", branch, out.toBytes());
    }

    private Bytes shieldedHashes() {
        List<Bytes> unsigned = spends.stream()
                .map(spend -> spend.slice(0, SPEND_SIZE - SIGNATURE_SIZE))
                .toList();
        return Bytes.concat(
                joinSplits.isEmpty() ? NOTHING : Blake.of("ZcashJSplitsHash", joinSplits),
                spends.isEmpty() ? NOTHING : Blake.ofEach("ZcashSSpendsHash", unsigned, WireWriter::raw),
                outputs.isEmpty() ? NOTHING : Blake.ofEach("ZcashSOutputHash", outputs, WireWriter::raw));
    }

    private static Bytes readJoinSplits(WireReader in, int size) {
        int count = in.count(size);
        if (count == 0) {
            return Bytes.EMPTY;
        }
        Bytes withKey = in.bytes(count * size + Bytes32.SIZE);
        in.skip(SIGNATURE_SIZE);
        return withKey;
    }
}
