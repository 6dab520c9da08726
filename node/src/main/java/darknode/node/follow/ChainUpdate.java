package darknode.node.follow;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.ChainException;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.Validity;
import darknode.node.network.CoinChain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** How a chain node's best chain differs from the blocks that a member knows. */
sealed interface ChainUpdate {
    /** Bounds the memory that one poll takes while catching up. */
    int MAX_BLOCKS = 4;

    /** The oldest {@code kept} unsettled blocks stand, and these follow them. */
    record Extended(int kept, List<Block> blocks, Height tip, Optional<Validity> validity) implements ChainUpdate {}

    record FinalBlockGone(BlockRef block) implements ChainUpdate {}

    /** Asks a chain node, and so blocks. */
    static ChainUpdate fetch(CoinChain chain, Optional<BlockRef> settled, List<BlockRef> unsettled) {
        UtxoNode node = chain.node();
        // Asked first, so that it is never for a block above those that are read.
        Optional<Validity> validity = node.validity();
        Height tip = node.tip();
        int kept = unsettled.size();
        while (kept > 0
                && !node.hashAt(unsettled.get(kept - 1).height())
                        .equals(Optional.of(unsettled.get(kept - 1).hash()))) {
            kept--;
        }
        if (kept == 0 && settled.isPresent()) {
            BlockRef last = settled.get();
            Bytes32 found = node.hashAt(last.height())
                    .orElseThrow(() -> new ChainException(
                            "the chain node is behind block " + last.height() + ", which was final"));
            if (!found.equals(last.hash())) {
                return new FinalBlockGone(last);
            }
        }
        Optional<BlockRef> base = kept == 0 ? settled : Optional.of(unsettled.get(kept - 1));
        return new Extended(kept, blocksAfter(chain, base, tip), tip, validity);
    }

    private static List<Block> blocksAfter(CoinChain chain, Optional<BlockRef> base, Height tip) {
        List<Block> blocks = new ArrayList<>();
        Height height = base.map(block -> block.height().next()).orElse(chain.start());
        Optional<Bytes32> previous = base.map(BlockRef::hash);
        for (; blocks.size() < MAX_BLOCKS && !height.isAbove(tip); height = height.next()) {
            Optional<Block> next = chain.node().hashAt(height).map(chain.node()::block);
            if (next.isEmpty()
                    || previous.filter(hash -> !hash.equals(next.get().previous()))
                            .isPresent()) {
                break; // The chain changed while it was being read; the next poll sees how.
            }
            blocks.add(next.get());
            previous = Optional.of(next.get().hash());
        }
        return blocks;
    }
}
