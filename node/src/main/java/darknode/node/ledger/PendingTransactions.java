package darknode.node.ledger;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Signature;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Pending;
import darknode.bridge.vault.Plan;
import darknode.chains.utxo.Validity;
import darknode.node.table.Format;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The signed vault transactions that may still confirm. Each is stored before it is broadcast. */
public final class PendingTransactions {
    // Members sign only what outbids the rivals that they know, so the fee cap is reached long before this.
    private static final int LIMIT = 256;

    private final Table<Bytes32, Pending> stored;
    private final Map<Bytes32, Pending> byTxid;
    private Optional<Validity> offered = Optional.empty();

    PendingTransactions(Space space) {
        stored = space.table("pending", Format.HASH, new Format<>(Pending::write, Pending::read));
        byTxid = new TreeMap<>(stored.all());
    }

    public List<Pending> all() {
        return List.copyOf(byTxid.values());
    }

    public boolean has(Plan plan, List<Signature> signatures) {
        return byTxid.values().stream()
                .anyMatch(pending -> pending.signatures().equals(signatures)
                        && pending.plan().equals(plan));
    }

    /**
     * When there is no room, those that could be signed without outbidding any other go first, and then the cheapest.
     */
    public void add(Pending pending, Predicate<Pending> contestable) {
        if (byTxid.putIfAbsent(pending.txid(), pending) == null) {
            stored.put(pending.txid(), pending);
        }
        if (byTxid.size() > LIMIT) {
            remove(Collections.max(
                    byTxid.values(),
                    Comparator.comparing((Pending held) -> contestable.test(held))
                            .thenComparing(Pending.DEAREST_FIRST)));
        }
    }

    /** What the chain node last offered for new transactions, on a chain that asks for it. */
    public Optional<Validity> offered() {
        return offered;
    }

    /**
     * Forgets those that the next block cannot hold, and their unmined descendants, so that their items are signed
     * again. Should a reorganisation revive one, it still spends the same head as its successor.
     *
     * @param mined the txids of the vault transactions in blocks that are not final
     * @return whether anything changed
     */
    public boolean expire(Height tip, Validity nowOffered, Set<Bytes32> mined) {
        boolean changed = !offered.equals(Optional.of(nowOffered));
        offered = Optional.of(nowOffered);
        Deque<Pending> lapsed = all().stream()
                .filter(pending -> pending.plan().hasLapsed(tip, nowOffered))
                .collect(Collectors.toCollection(ArrayDeque::new));
        changed |= !lapsed.isEmpty();
        while (!lapsed.isEmpty()) {
            Pending next = lapsed.remove();
            remove(next);
            if (!mined.contains(next.txid())) {
                lapsed.addAll(Pending.spending(next.next().outpoint(), all()));
            }
        }
        return changed;
    }

    /** Drops those that descend from none of these heads. */
    void keepDescendantsOf(List<Head> heads) {
        Set<Bytes32> kept = new HashSet<>();
        Deque<Head> open = new ArrayDeque<>(heads);
        List<Pending> all = all();
        while (!open.isEmpty()) {
            for (Pending child : Pending.spending(open.remove().outpoint(), all)) {
                if (kept.add(child.txid())) {
                    open.add(child.next());
                }
            }
        }
        all.stream().filter(pending -> !kept.contains(pending.txid())).forEach(this::remove);
    }

    void forget() {
        byTxid.clear();
    }

    public void remove(Pending pending) {
        byTxid.remove(pending.txid());
        stored.remove(pending.txid());
    }
}
