package darknode.node.follow;

import darknode.base.Bytes32;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Transaction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Some chains sort a block by txid, so that a transaction can come before the one whose output it spends. */
final class SpendingOrder {
    private SpendingOrder() {}

    /** Every parent before its children. A block that is in such an order already keeps it. */
    static List<Transaction> of(List<Transaction> block) {
        Map<Bytes32, Transaction> unvisited = HashMap.newHashMap(block.size());
        block.forEach(transaction -> unvisited.put(transaction.txid(), transaction));
        List<Transaction> ordered = new ArrayList<>(block.size());
        // A chain within one block can be longer than the call stack is deep.
        Deque<Visit> path = new ArrayDeque<>();
        Consumer<Bytes32> visit = txid -> Optional.ofNullable(unvisited.remove(txid))
                .ifPresent(found -> path.push(new Visit(found, found.inputs().iterator())));
        for (Transaction next : block) {
            visit.accept(next.txid());
            while (!path.isEmpty()) {
                Iterator<Outpoint> inputs = path.element().inputsLeft();
                if (inputs.hasNext()) {
                    visit.accept(inputs.next().txid());
                } else {
                    ordered.add(path.pop().transaction());
                }
            }
        }
        return ordered;
    }

    private record Visit(Transaction transaction, Iterator<Outpoint> inputsLeft) {}
}
