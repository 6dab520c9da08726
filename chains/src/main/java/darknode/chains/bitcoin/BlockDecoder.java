package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Transaction;
import java.time.Instant;
import java.util.List;

/** Reads one block or one transaction, in a single pass that checks all of it and skips input scripts and witnesses. */
public final class BlockDecoder {
    // A version, two counts and a lock time.
    private static final int MIN_TRANSACTION_SIZE = 10;
    private static final int ANY_FLAGS = 0xff;

    private BlockDecoder() {}

    public static Block block(Bytes raw, BlockFormat format) {
        WireReader in = new WireReader(raw);
        int version = in.int32();
        Bytes32 previous = in.hash();
        Bytes32 merkleRoot = in.hash();
        Instant time = format.readRestOfHeader(in);
        Bytes32 hash = in.include(0, in.position()).finishHash();
        format.skipHeaderSuffix(version, in);
        int count = in.count(MIN_TRANSACTION_SIZE);
        MerkleTree tree = new MerkleTree(count);
        List<Transaction> transactions = readTransactions(in, format, count, tree);
        format.skipTrailer(transactions.getLast(), in);
        in.requireEnd("block");
        if (!tree.root().equals(merkleRoot)) {
            throw new DecodeException("the transactions do not match the merkle root of block " + hash);
        }
        return new Block(hash, previous, time, transactions);
    }

    public static Transaction transaction(Bytes raw, BlockFormat format) {
        WireReader in = new WireReader(raw);
        Transaction transaction = format.readTransaction(in);
        in.requireEnd("transaction");
        return transaction;
    }

    /** What a txid covers of one transaction in a block, on a chain that keeps Bitcoin's transactions. */
    static Bytes stripped(Bytes block, BlockFormat format, Bytes32 txid) {
        WireReader in = new WireReader(block);
        int version = in.int32();
        in.skip(2 * Bytes32.SIZE);
        format.readRestOfHeader(in);
        format.skipHeaderSuffix(version, in);
        for (int left = in.count(MIN_TRANSACTION_SIZE); left > 0; left--) {
            int start = in.position();
            if (format.readTransaction(in).txid().equals(txid)) {
                return strip(block.slice(start, in.position()));
            }
        }
        throw new DecodeException("the block does not hold the transaction " + txid);
    }

    private static Bytes strip(Bytes raw) {
        WireReader in = new WireReader(raw);
        Bytes version = in.bytes(Integer.BYTES);
        in.flags(ANY_FLAGS);
        TransactionBody body = TransactionBody.read(in);
        return Bytes.concat(
                version, raw.slice(body.start(), body.end()), raw.slice(raw.size() - Integer.BYTES, raw.size()));
    }

    private static List<Transaction> readTransactions(WireReader in, BlockFormat format, int count, MerkleTree tree) {
        if (count == 0) {
            throw new DecodeException("a block has no transactions");
        }
        if (format instanceof PlainFormat plain) {
            return PlainSkimmer.read(in, plain, count, tree);
        }
        Transaction[] transactions = new Transaction[count];
        for (int place = 0; place < count; place++) {
            transactions[place] = requirePlace(format.readTransaction(in), place);
            tree.add(transactions[place].txid());
        }
        return List.of(transactions);
    }

    // Insisting on a coinbase also keeps the merkle tree's inner nodes from passing as 64-byte transactions.
    static Transaction requirePlace(Transaction transaction, int place) {
        if (transaction.isCoinbase() != (place == 0)) {
            throw new DecodeException("a block's first transaction, and no other, must be a coinbase");
        }
        return transaction;
    }
}
