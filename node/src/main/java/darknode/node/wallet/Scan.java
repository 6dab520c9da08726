package darknode.node.wallet;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Transaction;
import darknode.node.wallet.Activity.State;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Brings a journal up to date with a node that has neither a wallet nor an index. */
record Scan(Journal journal, Watchlist watched, NodeLink link, InstantSource clock) {
    private static final Duration REPORT_INTERVAL = Duration.ofSeconds(5);
    // A busy mempool takes minutes to read, and all that is missed shows once it is mined.
    private static final Duration MEMPOOL_TIME = Duration.ofSeconds(5);
    private static final int MAX_REORGANISATIONS = 5;

    /** Now and then it reports the tip that it is heading for; the journal can be saved at those times. */
    void readBlocks(Birthday birthday, Consumer<Height> report) {
        for (int attempt = 0; attempt < MAX_REORGANISATIONS; attempt++) {
            if (advance(rewind(birthday), report)) {
                return;
            }
        }
        throw new WalletException("the chain keeps being reorganised; try again");
    }

    /** Returns whether all of the mempool was read. */
    boolean readMempool() {
        Set<Bytes32> waiting = link.mempool().txids();
        for (Activity activity : journal.open()) {
            if (waiting.contains(activity.txid())) {
                journal.mark(activity.txid(), State.PENDING);
            } else if (activity.raw().isPresent()) {
                journal.mark(activity.txid(), State.STALLED);
            } else {
                journal.drop(activity.txid());
            }
        }
        Instant deadline = clock.instant().plus(MEMPOOL_TIME);
        Iterator<Bytes32> unread = waiting.iterator();
        List<Transaction> found = new ArrayList<>();
        while (unread.hasNext() && clock.instant().isBefore(deadline)) {
            // One that was mined since the blocks were read stays as it is until the next scan.
            link.mempool().transaction(unread.next()).ifPresent(found::add);
        }
        journal.addPending(found, watched);
        return !unread.hasNext();
    }

    /** Forgets the blocks that have left the chain, and returns the first to read. */
    private Height rewind(Birthday birthday) {
        Optional<BlockRef> common =
                journal.recentBlocks().stream().filter(this::isInChain).findFirst();
        if (common.isPresent()) {
            journal.forgetBlocks(block -> block.height().isAbove(common.get().height()));
            return common.get().height().next();
        }
        Height first = birthday.firstBlock(link.node());
        journal.forgetCursor();
        journal.forgetBlocks(block -> !first.isAbove(block.height()) || !isInChain(block));
        return first;
    }

    /** False if the chain changed under it. */
    private boolean advance(Height first, Consumer<Height> report) {
        Height tip = link.node().tip();
        Optional<Bytes32> parent = journal.recentBlocks().stream().findFirst().map(BlockRef::hash);
        Instant reported = clock.instant();
        for (Height height = first; !height.isAbove(tip); height = height.next()) {
            Optional<Block> block = link.node().hashAt(height).map(link.node()::block);
            if (block.isEmpty() || (parent.isPresent() && !parent.equals(block.map(Block::previous)))) {
                return false;
            }
            journal.addBlock(
                    new BlockRef(height, block.get().hash(), block.get().time()),
                    block.get().transactions(),
                    watched);
            parent = block.map(Block::hash);
            if (clock.instant().isAfter(reported.plus(REPORT_INTERVAL))) {
                report.accept(tip);
                reported = clock.instant();
            }
        }
        return true;
    }

    private boolean isInChain(BlockRef block) {
        return link.node().hashAt(block.height()).equals(Optional.of(block.hash()));
    }
}
