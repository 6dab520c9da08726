package darknode.node.follow;

import darknode.base.Bytes32;
import darknode.chains.utxo.Fingerprints;
import darknode.chains.utxo.Outline;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/** Drops from a block, mostly by its {@link Outline}, the transactions that cannot concern the bridge: nearly all. */
final class Shortlist {
    private final List<Transaction> block;
    private final SortedMap<Integer, Transaction> kept = new TreeMap<>();

    /**
     * A quick test of a fingerprint, which must pass all that is sought, and the exact test that follows it. So the
     * shortlist is the same on every node, whatever their filters let through.
     */
    record Sought<T>(LongPredicate quick, Predicate<T> exact) {
        boolean isAmong(List<T> items) {
            return items.stream().anyMatch(exact);
        }
    }

    private Shortlist(List<Transaction> block) {
        this.block = block;
    }

    /**
     * Those that pay the committee, and those that may spend what it has or what one of the former pays. They keep
     * their order, which may put a child before its parent.
     *
     * @param recent the txids of the outputs that it has besides those that are held
     */
    static List<Transaction> of(
            List<Transaction> block, Sought<Output> ours, Set<Bytes32> recent, Sought<Outpoint> held) {
        Outline outline = Outline.of(block);
        Shortlist list = new Shortlist(block);
        list.keep(outline.outputs().matching(ours.quick()), payer -> ours.isAmong(payer.outputs()));
        Set<Bytes32> parents = new HashSet<>(recent);
        list.kept.values().forEach(payer -> parents.add(payer.txid()));
        Sought<Outpoint> coins = withOutputsOf(parents, held);
        list.keep(outline.inputs().matching(coins.quick()), spender -> coins.isAmong(spender.inputs()));
        return List.copyOf(list.kept.values());
    }

    private static Sought<Outpoint> withOutputsOf(Set<Bytes32> parents, Sought<Outpoint> held) {
        Sieve sieve = new Sieve(parents.stream().mapToLong(Fingerprints::ofTxid));
        return new Sought<>(
                fingerprint -> sieve.passes(fingerprint) || held.quick().test(fingerprint),
                input -> parents.contains(input.txid()) || held.exact().test(input));
    }

    private void keep(BitSet candidates, Predicate<Transaction> confirmed) {
        candidates.stream().forEach(place -> {
            Transaction candidate = block.get(place);
            if (confirmed.test(candidate)) {
                kept.put(place, candidate);
            }
        });
    }
}
