package darknode.node.store;

import darknode.base.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** A store for tests and the simulation. It outlives {@link #close}, as a disk outlives a restart. */
public final class MemoryStore implements Store {
    private final NavigableMap<Bytes, Bytes> entries = new TreeMap<>();

    @Override
    public synchronized Optional<Bytes> get(Bytes key) {
        return Optional.ofNullable(entries.get(key));
    }

    @Override
    public synchronized List<Entry> scan(Bytes prefix, Bytes from, int limit) {
        // A stream over a sub-map would first count all of it.
        List<Entry> found = new ArrayList<>();
        for (Map.Entry<Bytes, Bytes> entry :
                entries.tailMap(from.compareTo(prefix) > 0 ? from : prefix).entrySet()) {
            if (found.size() >= limit || !entry.getKey().startsWith(prefix)) {
                break;
            }
            found.add(new Entry(entry.getKey(), entry.getValue()));
        }
        return List.copyOf(found);
    }

    @Override
    public synchronized void write(List<Change> changes) {
        for (Change change : changes) {
            switch (change) {
                case Change.Put(Bytes key, Bytes value) -> entries.put(key, value);
                case Change.Delete(Bytes key) -> entries.remove(key);
                case Change.DeletePrefix(Bytes prefix) ->
                    scan(prefix, Bytes.EMPTY, Integer.MAX_VALUE).forEach(entry -> entries.remove(entry.key()));
            }
        }
    }

    @Override
    public void close() {}
}
