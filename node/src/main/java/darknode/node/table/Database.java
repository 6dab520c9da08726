package darknode.node.table;

import darknode.base.Bytes;
import darknode.base.Encoder;
import darknode.node.store.Store;
import darknode.node.store.Store.Change;
import darknode.node.store.Store.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Collects one turn's writes, shows them to that turn's reads, and commits them together. */
public final class Database {
    private static final int PAGE = 1024;

    private final Store store;
    private final long filterSeed;
    private final NavigableMap<Bytes, Optional<Bytes>> unwritten = new TreeMap<>();
    private final List<Bytes> erased = new ArrayList<>();
    private long erasures;

    /** For a database whose keys no stranger chooses. */
    public Database(Store store) {
        this(store, 0);
    }

    /** The seed is a secret of the tables' filters. It is not stored, and changes only how often they spare a read. */
    public Database(Store store, long filterSeed) {
        this.store = store;
        this.filterSeed = filterSeed;
    }

    /** A group of tables that can be erased together. */
    public Space space(String name) {
        return new Space(this, new Encoder().text(name).toBytes());
    }

    public void commit() {
        if (unwritten.isEmpty() && erased.isEmpty()) {
            return;
        }
        List<Change> changes = new ArrayList<>();
        erased.forEach(prefix -> changes.add(new Change.DeletePrefix(prefix)));
        unwritten.forEach((key, value) ->
                changes.add(value.isPresent() ? new Change.Put(key, value.get()) : new Change.Delete(key)));
        store.write(changes);
        erased.clear();
        unwritten.clear();
    }

    Optional<Bytes> get(Bytes key) {
        Optional<Bytes> fresh = unwritten.get(key);
        if (fresh != null) {
            return fresh;
        }
        return isErased(key) ? Optional.empty() : store.get(key);
    }

    void set(Bytes key, Optional<Bytes> value) {
        unwritten.put(key, value);
    }

    void erase(Bytes prefix) {
        unwritten.keySet().removeIf(key -> key.startsWith(prefix));
        erased.add(prefix);
        erasures++;
    }

    long filterSeed() {
        return filterSeed;
    }

    /** Rises with each erasure, after which nothing that a table remembers can be trusted. */
    long erasures() {
        return erasures;
    }

    /** Every key under a prefix, in no particular order, and never more than a page of them in memory. */
    void forEachKey(Bytes prefix, Consumer<Bytes> action) {
        List<Entry> page = isErased(prefix) ? List.of() : store.scan(prefix, prefix, PAGE);
        while (!page.isEmpty()) {
            page.stream()
                    .map(Entry::key)
                    .filter(key -> !unwritten.containsKey(key))
                    .forEach(action);
            page = store.scan(prefix, after(page.getLast().key()), PAGE);
        }
        unwritten.forEach((key, value) -> {
            if (value.isPresent() && key.startsWith(prefix)) {
                action.accept(key);
            }
        });
    }

    /** Up to {@code limit} entries under a prefix, in key order, from a key on. */
    List<Entry> scan(Bytes prefix, Bytes from, int limit) {
        List<Map.Entry<Bytes, Optional<Bytes>>> fresh = unwritten.tailMap(from, true).entrySet().stream()
                .takeWhile(entry -> entry.getKey().startsWith(prefix))
                .toList();
        // Each unwritten change may hide one stored entry.
        NavigableMap<Bytes, Bytes> found = stored(prefix, from, (long) limit + fresh.size());
        for (Map.Entry<Bytes, Optional<Bytes>> change : fresh) {
            change.getValue()
                    .ifPresentOrElse(value -> found.put(change.getKey(), value), () -> found.remove(change.getKey()));
        }
        return found.entrySet().stream()
                .limit(limit)
                .map(entry -> new Entry(entry.getKey(), entry.getValue()))
                .toList();
    }

    private NavigableMap<Bytes, Bytes> stored(Bytes prefix, Bytes from, long wanted) {
        NavigableMap<Bytes, Bytes> found = new TreeMap<>();
        boolean more = !isErased(prefix);
        while (more && found.size() < wanted) {
            Bytes start = found.isEmpty() ? from : after(found.lastKey());
            int size = (int) Math.min(PAGE, wanted - found.size());
            List<Entry> page = store.scan(prefix, start, size);
            page.forEach(entry -> found.put(entry.key(), entry.value()));
            more = page.size() == size;
        }
        return found;
    }

    private static Bytes after(Bytes key) {
        return Bytes.concat(key, Bytes.of(new byte[1]));
    }

    private boolean isErased(Bytes key) {
        return !erased.isEmpty() && erased.stream().anyMatch(key::startsWith);
    }
}
