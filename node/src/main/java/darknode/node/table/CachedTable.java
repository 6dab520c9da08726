package darknode.node.table;

import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.SequencedMap;

/** A table that remembers its latest answers, those for missing keys too. It must be the only writer of its records. */
public final class CachedTable<K, V> {
    private final Table<K, V> table;
    private final int capacity;
    private final SequencedMap<K, Optional<V>> answers = new LinkedHashMap<>();
    private long erasures;

    CachedTable(Table<K, V> table, int capacity) {
        this.table = table;
        this.capacity = capacity;
    }

    public Optional<V> get(K key) {
        if (erasures != table.erasures()) {
            erasures = table.erasures();
            answers.clear();
        }
        Optional<V> answer = answers.computeIfAbsent(key, table::get);
        if (answers.size() > capacity) {
            answers.pollFirstEntry();
        }
        return answer;
    }

    public boolean has(K key) {
        return get(key).isPresent();
    }

    public void put(K key, V value) {
        table.put(key, value);
        answers.remove(key);
    }

    public void remove(K key) {
        table.remove(key);
        answers.remove(key);
    }
}
