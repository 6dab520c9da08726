package darknode.chains.bitcoin;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads one block or one transaction, in a single pass that hashes in place and skips input scripts and witnesses. */
final class BlockDecoder {
    private static final int MIN_INPUT_SIZE = 41;
    private static final int MIN_OUTPUT_SIZE = 9;
    private static final int MIN_TRANSACTION_SIZE = 10 + MIN_INPUT_SIZE;
    private static final Outpoint MINED = new Outpoint(Bytes32.ZERO, -1);

    private final WireReader in;
    private final DoubleSha256 hash = new DoubleSha256();
    private final List<byte[]> leaves = new ArrayList<>();

    private BlockDecoder(Bytes raw) {
        this.in = new WireReader(raw);
    }

    static Block block(Bytes raw, Fork.HeaderSuffix suffix) {
        return new BlockDecoder(raw).readBlock(suffix);
    }

    static Transaction transaction(Bytes raw) {
        BlockDecoder decoder = new BlockDecoder(raw);
        Transaction transaction = decoder.readTransaction();
        decoder.in.requireEnd("transaction");
        return transaction;
    }

    private Block readBlock(Fork.HeaderSuffix suffix) {
        int version = in.int32();
        Bytes32 previous = in.hash();
        Bytes32 merkleRoot = in.hash();
        Instant time = Instant.ofEpochSecond(Integer.toUnsignedLong(in.int32()));
        in.skip(WireReader.HEADER_SIZE - in.position());
        in.feed(hash, 0, WireReader.HEADER_SIZE);
        Bytes32 blockHash = DoubleSha256.displayed(hash.finish(), 0);
        suffix.skip(version, in);

        List<Transaction> transactions = readTransactions();
        in.requireEnd("block");
        if (!merkleRoot().equals(merkleRoot)) {
            throw new DecodeException("the transactions do not match the merkle root of block " + blockHash);
        }
        return new Block(blockHash, previous, time, transactions);
    }

    // Insisting on a coinbase also keeps the merkle tree's inner nodes from passing as 64-byte transactions.
    private List<Transaction> readTransactions() {
        Transaction[] transactions = new Transaction[in.count(MIN_TRANSACTION_SIZE)];
        if (transactions.length == 0) {
            throw new DecodeException("a block has no transactions");
        }
        for (int i = 0; i < transactions.length; i++) {
            transactions[i] = readTransaction();
            if (transactions[i].isCoinbase() != (i == 0)) {
                throw new DecodeException("a block's first transaction, and no other, must be a coinbase");
            }
        }
        return List.of(transactions);
    }

    private Transaction readTransaction() {
        int start = in.position();
        in.skip(Integer.BYTES);
        in.feed(hash, start, in.position());
        boolean witnesses = in.witnessMarker();

        int body = in.position();
        List<Outpoint> inputs = readInputs();
        List<Output> outputs = readOutputs();
        in.feed(hash, body, in.position());
        if (witnesses && !in.skipWitnesses(inputs.size())) {
            throw new DecodeException("a transaction announces witnesses and has none");
        }

        int lockTime = in.position();
        in.skip(Integer.BYTES);
        in.feed(hash, lockTime, in.position());
        byte[] txid = hash.finish();
        leaves.add(txid);
        return new Transaction(DoubleSha256.displayed(txid, 0), isMined(inputs) ? List.of() : inputs, outputs);
    }

    private List<Outpoint> readInputs() {
        Outpoint[] inputs = new Outpoint[in.count(MIN_INPUT_SIZE)];
        if (inputs.length == 0) {
            throw new DecodeException("a transaction has no inputs");
        }
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = new Outpoint(in.hash(), in.int32());
            if (inputs[i].index() < 0 && !(inputs.length == 1 && inputs[i].equals(MINED))) {
                throw new DecodeException("an input names an output that cannot exist");
            }
            in.skipSized();
            in.skip(Integer.BYTES);
        }
        return List.of(inputs);
    }

    private List<Output> readOutputs() {
        Output[] outputs = new Output[in.count(MIN_OUTPUT_SIZE)];
        for (int i = 0; i < outputs.length; i++) {
            long value = in.int64();
            if (value < 0) {
                throw new DecodeException("an output has a negative value");
            }
            outputs[i] = new Output(Amount.of(value), in.sized());
        }
        return List.of(outputs);
    }

    private static boolean isMined(List<Outpoint> inputs) {
        return inputs.getFirst().equals(MINED);
    }

    private Bytes32 merkleRoot() {
        byte[][] level = leaves.toArray(byte[][]::new);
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
