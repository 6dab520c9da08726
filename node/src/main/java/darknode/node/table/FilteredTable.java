package darknode.node.table;

import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * A large table that is mostly asked for keys that it lacks. A Bloom filter over the keys' fingerprints, of two to four
 * bytes a key, answers nearly all of those from memory. It must be the only writer of its records.
 */
public final class FilteredTable<K, V> {
    private final Table<K, V> table;
    private final KeyFilter<K> filter;

    /** Reads every key. */
    FilteredTable(Table<K, V> table, ToLongFunction<K> fingerprintOf) {
        this.table = table;
        this.filter = new KeyFilter<>(table.filterSeed(), fingerprintOf, table::forEachKey);
    }

    public Optional<V> get(K key) {
        return filter.mayHave(key) ? table.get(key) : Optional.empty();
    }

    /** False only if no key has this fingerprint. */
    public boolean mayHave(long fingerprint) {
        return filter.mayHaveFingerprint(fingerprint);
    }

    public void put(K key, V value) {
        table.put(key, value);
        filter.added(key);
    }

    public void remove(K key) {
        table.remove(key);
    }
}
