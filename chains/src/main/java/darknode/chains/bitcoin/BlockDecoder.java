package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Transaction;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Reads one block or one transaction, in a single pass that hashes in place and skips input scripts and witnesses. */
public final class BlockDecoder {
    // A version, two counts and a lock time.
    private static final int MIN_TRANSACTION_SIZE = 10;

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

    private static Bytes32 merkleRoot(List<Transaction> transactions) {
        DoubleSha256 hash = new DoubleSha256();
        byte[][] level = transactions.stream()
                .map(transaction -> transaction.txid().bytes().reversed().toArray())
                .toArray(byte[][]::new);
        for (int size = level.length; size > 1; size = Math.ceilDiv(size, 2)) {
            for (int left = 0; left < size; left += 2) {
                int right = Math.min(left + 1, size - 1);
                // An odd node is paired with itself, so repeating the last transactions keeps the root (CVE-2012-2459).
                if (left != right && Arrays.equals(level[left], level[right])) {
                    throw new DecodeException("a block repeats transactions");
                }
                level[left / 2] = hash.of(level[left], level[right]);
            }
        }
        return DoubleSha256.displayed(level[0], 0);
    }
}
