package darknode.chains.bitcoin;

import darknode.base.DecodeException;
import darknode.chains.utxo.LazyTransactions;
import darknode.chains.utxo.Outline;
import darknode.chains.utxo.Transaction;
import java.util.List;

/**
 * Checks, hashes and outlines a block's transactions without building them. It must accept exactly what {@link
 * PlainFormat} does, which decodes the few that are asked for later.
 */
final class PlainSkimmer {
    private final WireReader in;
    private final PlainFormat format;
    private final MerkleTree tree;
    private final int[] starts;
    private final Outline outline;

    private PlainSkimmer(WireReader in, PlainFormat format, int count, MerkleTree tree) {
        this.in = in;
        this.format = format;
        this.tree = tree;
        this.starts = new int[count];
        this.outline = new Outline(count);
    }

    /** Reads at least one transaction, and adds the txids to the tree. */
    static List<Transaction> read(WireReader in, PlainFormat format, int count, MerkleTree tree) {
        PlainSkimmer skimmer = new PlainSkimmer(in, format, count, tree);
        skimmer.readCoinbase();
        for (int place = 1; place < count; place++) {
            skimmer.skim(place);
        }
        return new LazyTransactions(count, skimmer.outline, skimmer::decode);
    }

    private Transaction decode(int place) {
        return format.readTransaction(in.from(starts[place]));
    }

    private void readCoinbase() {
        starts[0] = in.position();
        Transaction coinbase = BlockDecoder.requirePlace(format.readTransaction(in), 0);
        tree.add(coinbase.txid());
        outline.add(coinbase);
    }

    private void skim(int place) {
        int start = in.position();
        starts[place] = start;
        in.skip(Integer.BYTES);
        boolean witnesses = in.witnessMarker();
        int body = in.position();
        int inputs = in.count(TransactionBody.MIN_INPUT_SIZE);
        boolean sound = inputs > 0 && skimInputs(inputs) && skimOutputs();
        int bodyEnd = in.position();
        if (!sound || (witnesses && !in.skipWitnesses(inputs))) {
            throw refusal(place);
        }
        in.skip(Integer.BYTES);
        tree.addHashOf(in.include(start, start + Integer.BYTES)
                .include(body, bodyEnd)
                .include(in.position() - Integer.BYTES, in.position()));
        outline.endTransaction();
    }

    private boolean skimInputs(int count) {
        for (int left = count; left > 0; left--) {
            outline.inputs().add(in.txidFingerprint());
            int index = in.int32();
            if (index < 0) {
                return false;
            }
            in.skipSized();
            in.skip(Integer.BYTES);
        }
        return true;
    }

    private boolean skimOutputs() {
        for (int left = in.count(TransactionBody.MIN_OUTPUT_SIZE); left > 0; left--) {
            long value = in.int64();
            if (value < 0) {
                return false;
            }
            outline.outputs().add(in.scriptFingerprint());
        }
        return true;
    }

    // The full decoder throws first, and names the fault.
    private DecodeException refusal(int place) {
        BlockDecoder.requirePlace(decode(place), place);
        return new DecodeException("transaction " + place + " of a block is malformed");
    }
}
