package darknode.node.follow;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Reads from a chain node a block that the ledger has passed. Every call blocks, and so runs on a worker. */
record Lookback(UtxoNode node, BlockRef ledgerTip) {
    record Contents(BlockRef place, Map<Bytes32, Transaction> byTxid) {
        Optional<Transaction> transaction(Bytes32 txid) {
            return Optional.ofNullable(byTxid.get(txid));
        }
    }

    /** Empty unless the node is on the ledger's chain. */
    Optional<Contents> blockAt(Height height) {
        Optional<Bytes32> hash = node.hashAt(height);
        if (hash.isEmpty() || !isOnChain() || !node.hashAt(height).equals(hash)) {
            return Optional.empty();
        }
        Block block = node.block(hash.get());
        Map<Bytes32, Transaction> byTxid = new HashMap<>();
        block.transactions().forEach(transaction -> byTxid.put(transaction.txid(), transaction));
        return Optional.of(new Contents(new BlockRef(height, block.hash(), block.time()), byTxid));
    }

    /** If so, what the node calls unspent is unspent in the ledger's blocks too. */
    boolean isOnChain() {
        return node.hashAt(ledgerTip.height()).equals(Optional.of(ledgerTip.hash()));
    }

    /** If so, what the node calls spent was spent in the ledger's blocks. */
    boolean isAtTip() {
        return isOnChain() && node.tip().equals(ledgerTip.height());
    }
}
