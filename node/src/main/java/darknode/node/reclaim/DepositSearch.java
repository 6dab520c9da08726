package darknode.node.reclaim;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what is left at one address, on a node that has neither a wallet nor a transaction index. */
public final class DepositSearch {
    // Anybody can pay an address, so the search keeps only the largest payments.
    private static final int MAX_FOUND = 10_000;
    private static final int BLOCKS_PER_REPORT = 500;

    private final UtxoNode node;
    private final Bytes script;

    public DepositSearch(UtxoNode node, Bytes script) {
        this.node = node;
        this.script = script;
    }

    public Unswept at(Outpoint outpoint) {
        UtxoNode.Unspent found = node.unspent(outpoint)
                .orElseThrow(() -> new ReclaimException("the chain has no unspent output " + outpoint
                        + ": it has been swept or taken back, or it never existed"));
        if (!found.output().script().equals(script)) {
            throw new ReclaimException(outpoint + " does not pay this gateway");
        }
        Height mined = found.height().orElseThrow(() -> new ReclaimException(outpoint + " has not been mined yet"));
        return new Unswept(outpoint, found.output().value(), mined);
    }

    /** Reads this many blocks, from the tip down. */
    public List<Unswept> inLast(int blocks, Consumer<String> progress) {
        Queue<Unswept> found = new PriorityQueue<>(Comparator.comparing(Unswept::value));
        Height tip = node.tip();
        Bytes32 hash = hashAt(tip);
        long count = Math.min(blocks, tip.value());
        for (int read = 0; read < count; read++) {
            if (read > 0 && read % BLOCKS_PER_REPORT == 0) {
                progress.accept("Searched " + read + " of " + count + " blocks.");
            }
            Block block = block(hash, read);
            block.transactions().stream().flatMap(this::payments).forEach(outpoint -> keep(outpoint, found));
            hash = block.previous();
        }
        return List.copyOf(found);
    }

    /** The block that holds a deposit. */
    public Bytes rawBlockOf(Outpoint deposit) {
        return node.rawBlock(hashAt(at(deposit).mined()))
                .orElseThrow(
                        () -> new ReclaimException("this chain's adapter cannot fetch the transaction of " + deposit));
    }

    private Stream<Outpoint> payments(Transaction transaction) {
        return IntStream.range(0, transaction.outputs().size())
                .filter(index -> transaction.outputs().get(index).script().equals(script))
                .mapToObj(transaction::outpoint);
    }

    private void keep(Outpoint outpoint, Queue<Unswept> found) {
        node.unspent(outpoint)
                .flatMap(unspent -> unspent.height()
                        .map(mined -> new Unswept(outpoint, unspent.output().value(), mined)))
                .ifPresent(found::add);
        if (found.size() > MAX_FOUND) {
            found.remove();
        }
    }

    private Block block(Bytes32 hash, int alreadyRead) {
        try {
            return node.block(hash);
        } catch (ChainException e) {
            throw new ReclaimException(
                    "the search stopped after " + alreadyRead
                            + " blocks; if the node is pruned, search no further than that, or name the deposit. "
                            + e.getMessage(),
                    e);
        }
    }

    private Bytes32 hashAt(Height height) {
        return node.hashAt(height)
                .orElseThrow(() -> new ReclaimException("the chain was reorganised just now; try again"));
    }
}
