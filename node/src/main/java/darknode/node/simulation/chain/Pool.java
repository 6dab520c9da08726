package darknode.node.simulation.chain;

import darknode.base.Amount;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RelayPolicy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A mempool with Bitcoin Core's rules for replacement (BIP125) and for chains. Parents come before their children. */
final class Pool {
    private static final int MAX_ANCESTORS = 25;

    private final RelayPolicy policy;
    private final List<Entry> entries = new ArrayList<>();

    Pool(RelayPolicy policy) {
        this.policy = policy;
    }

    List<Entry> all() {
        return List.copyOf(entries);
    }

    Optional<Output> output(Outpoint outpoint) {
        return entries.stream()
                .filter(entry -> entry.txid().equals(outpoint.txid()))
                .flatMap(entry -> entry.transaction().outputs().stream().skip(outpoint.index()))
                .findFirst();
    }

    /** Why it does not take an entry whose inputs exist. */
    Optional<String> objection(Entry entry) {
        List<Entry> rivals = entries.stream().filter(entry::conflictsWith).toList();
        Amount outbid = Amount.sum(withDescendants(rivals), Entry::fee);
        if (withAncestors(entry).size() > MAX_ANCESTORS) {
            return Optional.of("too-long-mempool-chain");
        }
        boolean replaces = policy.replacementIncrement()
                        .filter(increment -> !entry.fee().isBelow(outbid.plus(increment.feeFor(entry.size()))))
                        .isPresent()
                && rivals.stream()
                        .allMatch(rival ->
                                entry.rate().compareTo(rival.rate()) > 0 && Scripts.signalsReplacement(rival.raw()));
        return rivals.isEmpty() || replaces ? Optional.empty() : Optional.of("insufficient fee");
    }

    /** Also drops its rivals. */
    void add(Entry entry) {
        evict(entry::conflictsWith);
        entries.add(entry);
    }

    /** Puts an orphaned block's transactions back, ahead of their children. */
    void restore(List<Entry> orphaned) {
        entries.addAll(0, orphaned);
    }

    void evict(Predicate<Entry> which) {
        entries.removeAll(withDescendants(entries.stream().filter(which).toList()));
    }

    /** Takes what a miner would: each entry that, with its unmined ancestors, pays the rate. */
    List<Entry> take(FeeRate going) {
        List<Entry> taken = new ArrayList<>();
        for (Entry entry : all()) {
            List<Entry> group = withAncestors(entry);
            if (!Amount.sum(group, Entry::fee)
                    .isBelow(going.feeFor(group.stream().mapToInt(Entry::size).sum()))) {
                entries.removeAll(group);
                taken.addAll(group);
            }
        }
        return taken;
    }

    private List<Entry> withAncestors(Entry entry) {
        Deque<Entry> found = new ArrayDeque<>(List.of(entry));
        for (Entry earlier : entries.reversed()) {
            if (found.stream().anyMatch(later -> later.spendsFrom(earlier))) {
                found.addFirst(earlier);
            }
        }
        return List.copyOf(found);
    }

    private List<Entry> withDescendants(List<Entry> roots) {
        List<Entry> found = new ArrayList<>(roots);
        for (Entry later : entries) {
            if (!found.contains(later) && found.stream().anyMatch(later::spendsFrom)) {
                found.add(later);
            }
        }
        return found;
    }
}
