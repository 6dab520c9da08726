package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Transaction;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Reads one block or one transaction, in a single pass that hashes in place and skips input scripts and witnesses. */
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
        List<Transaction> transactions = readTransactions(in, format);
        format.skipTrailer(transactions.getLast(), in);
        in.requireEnd("block");
        if (!merkleRoot(transactions).equals(merkleRoot)) {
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

    // Insisting on a coinbase also keeps the merkle tree's inner nodes from passing as 64-byte transactions.
    private static List<Transaction> readTransactions(WireReader in, BlockFormat format) {
        Transaction[] transactions = new Transaction[in.count(MIN_TRANSACTION_SIZE)];
        if (transactions.length == 0) {
            throw new DecodeException("a block has no transactions");
        }
        for (int i = 0; i < transactions.length; i++) {
            transactions[i] = format.readTransaction(in);
            if (transactions[i].isCoinbase() != (i == 0)) {
                throw new DecodeException("a block's first transaction, and no other, must be a coinbase");
            }
        }
        return List.of(transactions);
    }

    /** Each level is written over the start of the one below it. */
    private static Bytes32 merkleRoot(List<Transaction> transactions) {
        DoubleSha256 hash = new DoubleSha256();
        byte[] level = leaves(transactions);
        for (int size = transactions.size(); size > 1; size = Math.ceilDiv(size, 2)) {
            for (int node = 0; node < size; node += 2) {
                int left = node * Bytes32.SIZE;
                int right = Math.min(node + 1, size - 1) * Bytes32.SIZE;
                // An odd node is paired with itself, so repeating the last transactions keeps the root (CVE-2012-2459).
                if (left != right && Arrays.equals(level, left, right, level, right, right + Bytes32.SIZE)) {
                    throw new DecodeException("a block repeats transactions");
                }
                hash.update(level, left, left + Bytes32.SIZE);
                hash.update(level, right, right + Bytes32.SIZE);
                hash.finishInto(level, left / 2);
            }
        }
        return DoubleSha256.displayed(level, 0);
    }

    private static byte[] leaves(List<Transaction> transactions) {
        ByteBuffer leaves = ByteBuffer.allocate(transactions.size() * Bytes32.SIZE);
        transactions.forEach(
                transaction -> leaves.put(transaction.txid().bytes().reversed().toArray()));
        return leaves.array();
    }
}
