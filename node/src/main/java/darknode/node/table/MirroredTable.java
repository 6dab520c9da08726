package darknode.node.table;

import darknode.base.Bytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;

/**
 * A table that is also held whole in memory, for what every review reads: open items, each of which cost somebody real
 * money to create. It must be the only writer of its records.
 */
public final class MirroredTable<K, V> {
    private final Table<K, V> table;
    private final Map<K, V> byKey = new HashMap<>();
    private final NavigableMap<Bytes, Map.Entry<K, V>> inOrder = new TreeMap<>();
    private final List<KeyFilter<K>> filters = new ArrayList<>();
    private long erasures = -1;

    MirroredTable(Table<K, V> table) {
        this.table = table;
    }

    public Optional<V> get(K key) {
        load();
        return Optional.ofNullable(byKey.get(key));
    }

    public boolean has(K key) {
        load();
        return byKey.containsKey(key);
    }

    public void put(K key, V value) {
        load();
        table.put(key, value);
        // Read back, so that memory holds just what a restart would find.
        remember(key, table.get(key).orElseThrow());
    }

    public void remove(K key) {
        if (has(key)) {
            table.remove(key);
            byKey.remove(key);
            inOrder.remove(table.locate(key));
        }
    }

    /** A copy, in the order of the encoded keys. */
    public SequencedMap<K, V> all() {
        load();
        SequencedMap<K, V> copy = LinkedHashMap.newLinkedHashMap(inOrder.size());
        inOrder.values().forEach(entry -> copy.put(entry.getKey(), entry.getValue()));
        return copy;
    }

    /** A copy, in the same order. */
    public List<V> values() {
        load();
        return inOrder.values().stream().map(Map.Entry::getValue).toList();
    }

    /** A test that is false only if no key has that fingerprint. It follows the table from now on, so make it once. */
    public LongPredicate newFilter(ToLongFunction<K> fingerprintOf) {
        KeyFilter<K> filter = new KeyFilter<>(table.filterSeed(), fingerprintOf, byKey.keySet()::forEach);
        filters.add(filter);
        return fingerprint -> {
            load();
            return filter.mayHaveFingerprint(fingerprint);
        };
    }

    private void load() {
        if (erasures != table.erasures()) {
            byKey.clear();
            inOrder.clear();
            table.all().forEach(this::remember);
            erasures = table.erasures();
        }
    }

    private void remember(K key, V value) {
        byKey.put(key, value);
        inOrder.put(table.locate(key), Map.entry(key, value));
        filters.forEach(filter -> filter.added(key));
    }
}
