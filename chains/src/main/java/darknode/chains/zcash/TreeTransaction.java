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
 * A transaction of version 5 or 6, whose id and digests are roots of a tree of hashes (ZIP 244 and ZIP 229).
 *
 * @param header the hash of its first fields
 * @param shielded the hash of each shielded pool's part, one after another
 */
record TreeTransaction(int branch, Bytes header, TransactionBody body, Bytes shielded) {
    private static final String TRANSPARENT = "ZTxIdTranspaHash";

    /** Reads on from after the version. */
    static TreeTransaction read(Version version, WireReader in) {
        int branch = in.int32();
        Bytes lockTimeAndExpiry = in.bytes(2 * Integer.BYTES);
        Bytes header =
                Blake.of("ZTxIdHeadersHash", version.start().int32(branch).toBytes(), lockTimeAndExpiry);
        TransactionBody body = TransactionBody.read(in);
        return new TreeTransaction(branch, header, body, ShieldedParts.readHashes(version, in));
    }

    /** In the order that explorers show. */
    Bytes32 txid() {
        return root(effects()).reversed();
    }

    /**
     * @param input empty for the signature of a shielded part
     * @param spent the output that each input spends
     */
    Bytes32 signatureHash(HashType type, OptionalInt input, List<Output> spent) {
        if (spent.isEmpty()) {
            return root(effects());
        }
        List<Input> inputs = type.coversAllInputs() ? body.inputs() : List.of();
        List<Output> sources = type.coversAllInputs() ? spent : List.of();
        WireWriter own = new WireWriter();
        input.ifPresent(index -> own.outpoint(body.inputs().get(index).outpoint())
                .output(spent.get(index))
                .int32(body.inputs().get(index).sequence()));
        return root(Blake.of(
                TRANSPARENT,
                new WireWriter().int8(type.code()).toBytes(),
                outpoints(inputs),
                Blake.ofEach(
                        "ZTxTrAmountsHash",
                        sources,
                        (out, source) -> out.int64(source.value().toLong())),
                Blake.ofEach("ZTxTrScriptsHash", sources, (out, source) -> out.sized(source.script())),
                sequences(inputs),
                outputs(type.covered(body.outputs(), input)),
                Blake.of("Zcash___TxInHash", own.toBytes())));
    }

    private Bytes effects() {
        return body.inputs().isEmpty() && body.outputs().isEmpty()
                ? Blake.of(TRANSPARENT)
                : Blake.of(TRANSPARENT, outpoints(body.inputs()), sequences(body.inputs()), outputs(body.outputs()));
    }

    private Bytes32 root(Bytes transparent) {
        return Blake.root("ZcashTxHash_", branch, header, transparent, shielded);
    }

    private static Bytes outpoints(List<Input> inputs) {
        return Blake.ofEach("ZTxIdPrevoutHash", inputs, (out, input) -> out.outpoint(input.outpoint()));
    }

    private static Bytes sequences(List<Input> inputs) {
        return Blake.ofEach("ZTxIdSequencHash", inputs, (out, input) -> out.int32(input.sequence()));
    }

    private static Bytes outputs(List<Output> outputs) {
        return Blake.ofEach("ZTxIdOutputsHash", outputs, WireWriter::output);
    }
}
