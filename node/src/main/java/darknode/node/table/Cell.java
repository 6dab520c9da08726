package darknode.node.table;

import java.util.Optional;

/** A table with room for one value. It must be the only writer of that value. */
public final class Cell<V> {
    private final CachedTable<Boolean, V> table;

    Cell(Table<Boolean, V> table) {
        this.table = table.cached(1);
    }

    public Optional<V> get() {
        return table.get(true);
    }

    public void set(V value) {
        table.put(true, value);
    }

    public void clear() {
        table.remove(true);
    }
}
