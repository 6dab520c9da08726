package darknode.chains.account;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.BlockRef;

/** A block and the hash of its parent. */
public record Header(BlockRef block, Bytes32 parent) {
    public Height height() {
        return block.height();
    }

    public Bytes32 hash() {
        return block.hash();
    }
}
