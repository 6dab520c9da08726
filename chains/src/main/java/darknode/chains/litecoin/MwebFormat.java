package darknode.chains.litecoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.bitcoin.BlockFormat;
import darknode.chains.bitcoin.TransactionBody;
import darknode.chains.bitcoin.WireReader;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;

/**
 * Litecoin's blocks. Once MWEB is active each ends with a HogEx transaction, whose first output holds all of MWEB's
 * coins and whose others are peg-outs, and then with the extension block. No txid covers anything inside MWEB.
 */
final class MwebFormat implements BlockFormat {
    private static final int WITNESS_FLAG = 1;
    private static final int MWEB_FLAG = 8;
    // The marker, the flag, no inputs, no outputs, and an MWEB part.
    private static final Bytes ONLY_MWEB = Bytes.fromHex("0008000001");
    // Witness version 8 with a program of 32 bytes.
    private static final Bytes POOL_SCRIPT_START = Bytes.fromHex("5820");

    /** Whether a transaction spends and makes nothing outside MWEB. Its peg-outs appear only once it is mined. */
    static boolean liesWithinMweb(Bytes raw) {
        int end = Integer.BYTES + ONLY_MWEB.size();
        return raw.size() >= end && raw.slice(Integer.BYTES, end).equals(ONLY_MWEB);
    }

    @Override
    public Transaction readTransaction(WireReader in) {
        int start = in.position();
        in.skip(Integer.BYTES);
        int flags = in.flags(WITNESS_FLAG | MWEB_FLAG);
        TransactionBody body = TransactionBody.read(in).requireInputs();
        if ((flags & WITNESS_FLAG) != 0) {
            body.skipWitnesses(in);
        }
        // Only in the mempool does a peg-in carry its MWEB part, which runs up to the lock time.
        if ((flags & MWEB_FLAG) != 0 && in.int8() != 0) {
            in.skipAllBut(Integer.BYTES);
        }
        Transaction read = body.named(body.readLockTimeAndHash(in, start));
        return isHogEx(read)
                ? new Transaction(read.txid(), read.inputs(), read.outputs(), Transaction.Kind.PEG_OUT)
                : read;
    }

    @Override
    public void skipTrailer(Transaction last, WireReader in) {
        if (last.kind() == Transaction.Kind.PEG_OUT) {
            in.skipAllBut(0);
        }
    }

    // By what the txid covers, since a node can be set to leave out the flag. A lookalike only makes its payees wait.
    private static boolean isHogEx(Transaction transaction) {
        return !transaction.isCoinbase()
                && transaction.outputs().stream()
                        .limit(1)
                        .map(Output::script)
                        .anyMatch(script -> script.startsWith(POOL_SCRIPT_START)
                                && script.size() == POOL_SCRIPT_START.size() + Bytes32.SIZE);
    }
}
