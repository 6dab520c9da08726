package darknode.node.wallet;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.utxo.UtxoNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Before this, nobody paid the wallet. A height, if there is one, overrules the time. */
public record Birthday(Instant time, Optional<Height> height) {
    // For a wrong time zone, and for miners' clocks.
    private static final Duration MARGIN = Duration.ofDays(1);

    public static Birthday at(Instant time) {
        return new Birthday(time, Optional.empty());
    }

    public static Birthday at(Height height) {
        return new Birthday(Instant.EPOCH, Optional.of(height));
    }

    static Birthday read(Decoder in) {
        return new Birthday(in.time(), in.optional(Decoder::height));
    }

    void write(Encoder out) {
        out.time(time).optional(height, (value, to) -> to.height(value));
    }

    /** Whether reading from here could pass over the blocks that follow this one. */
    boolean leavesGapAfter(BlockRef block) {
        return height.map(first -> first.isAbove(block.height().next()))
                .orElseGet(() -> time.minus(MARGIN).isAfter(block.time()));
    }

    /** The first block to read. Nothing in a chain's very first block can be spent. */
    Height firstBlock(UtxoNode node) {
        long tip = node.tip().value();
        long first = height.map(Height::value).orElseGet(() -> time.equals(Instant.EPOCH) ? 0 : lastOld(node, tip) + 1);
        return new Height(Math.max(1, Math.min(first, tip)));
    }

    // It steps back from the tip before it halves, since a pruned node has only the newest blocks.
    private long lastOld(UtxoNode node, long tip) {
        long young = tip + 1;
        long old = tip;
        for (long step = 1; old > 0 && !isOld(node, old); step *= 2) {
            young = old;
            old = Math.max(0, old - step);
        }
        while (young - old > 1) {
            long middle = (old + young) / 2;
            if (isOld(node, middle)) {
                old = middle;
            } else {
                young = middle;
            }
        }
        return old;
    }

    private boolean isOld(UtxoNode node, long height) {
        return node.hashAt(new Height(height))
                .filter(hash -> node.block(hash).time().isBefore(time.minus(MARGIN)))
                .isPresent();
    }
}
