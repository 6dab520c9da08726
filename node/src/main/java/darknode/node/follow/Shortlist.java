package darknode.node.follow;

import darknode.base.Bytes32;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Drops from a block, without reading the disk, the transactions that cannot concern the bridge: nearly all of them.
 */
final class Shortlist {
    private Shortlist() {}

    /**
     * Those that may pay the committee, and those that may spend what it has or what one of the former pays. They keep
     * their order, which may put a child before its parent.
     *
     * @param recent the txids of the outputs that it has besides those that are held
     */
    static List<Transaction> of(
            List<Transaction> block, Predicate<Output> mayBeOurs, Set<Bytes32> recent, Predicate<Outpoint> isHeld) {
        Set<Bytes32> paying = new HashSet<>(recent);
        for (Transaction transaction : block) {
            if (pays(transaction, mayBeOurs)) {
                paying.add(transaction.txid());
            }
        }
        return block.stream()
                .filter(transaction -> paying.contains(transaction.txid()) || spends(transaction, paying, isHeld))
                .toList();
    }

    // Loops, since a stream for each transaction would cost more than the tests themselves.
    private static boolean pays(Transaction transaction, Predicate<Output> mayBeOurs) {
        for (Output output : transaction.outputs()) {
            if (mayBeOurs.test(output)) {
                return true;
            }
        }
        return false;
    }

    private static boolean spends(Transaction transaction, Set<Bytes32> parents, Predicate<Outpoint> isHeld) {
        for (Outpoint input : transaction.inputs()) {
            if (parents.contains(input.txid()) || isHeld.test(input)) {
                return true;
            }
        }
        return false;
    }
}
