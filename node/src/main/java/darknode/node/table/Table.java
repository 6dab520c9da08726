package darknode.node.table;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.node.store.Store.Entry;
import darknode.node.store.StoreException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** A stored map, in the order of its encoded keys. */
public final class Table<K, V> {
    private static final int VERSION = 1;

    private final Database database;
    private final Bytes prefix;
    private final Format<K> keys;
    private final Format<V> values;

    Table(Database database, Bytes prefix, Format<K> keys, Format<V> values) {
        this.database = database;
        this.prefix = prefix;
        this.keys = keys;
        this.values = values;
    }

    public Optional<V> get(K key) {
        return database.get(locate(key)).map(this::decodeValue);
    }

    public boolean has(K key) {
        return database.get(locate(key)).isPresent();
    }

    public void put(K key, V value) {
        database.set(
                locate(key),
                Optional.of(
                        Encoder.version(VERSION).value(value, values.writer()).toBytes()));
    }

    public void remove(K key) {
        database.set(locate(key), Optional.empty());
    }

    /** For tables of open items, each of which cost somebody real money to create. */
    public SequencedMap<K, V> all() {
        return first(Integer.MAX_VALUE);
    }

    public SequencedMap<K, V> first(int limit) {
        return decode(database.scan(prefix, prefix, limit));
    }

    /** The entries from a key on, that key included. */
    public SequencedMap<K, V> from(K start, int limit) {
        return decode(database.scan(prefix, locate(start), limit));
    }

    /** In no particular order, and without decoding any value. */
    public void forEachKey(Consumer<K> action) {
        database.forEachKey(prefix, stored -> action.accept(decodeKey(stored)));
    }

    public MirroredTable<K, V> mirrored() {
        return new MirroredTable<>(this);
    }

    public CachedTable<K, V> cached(int capacity) {
        return new CachedTable<>(this, capacity);
    }

    public FilteredTable<K, V> filtered(ToLongFunction<K> fingerprintOf) {
        return new FilteredTable<>(this, fingerprintOf);
    }

    long filterSeed() {
        return database.filterSeed();
    }

    long erasures() {
        return database.erasures();
    }

    Bytes locate(K key) {
        return new Encoder().raw(prefix).value(key, keys.writer()).toBytes();
    }

    private SequencedMap<K, V> decode(List<Entry> entries) {
        SequencedMap<K, V> decoded = new LinkedHashMap<>();
        for (Entry entry : entries) {
            decoded.put(decodeKey(entry.key()), decodeValue(entry.value()));
        }
        return decoded;
    }

    private K decodeKey(Bytes stored) {
        return intact(() -> Decoder.decode(stored.slice(prefix.size(), stored.size()), keys.reader()));
    }

    private V decodeValue(Bytes stored) {
        return intact(() -> Decoder.decode(stored, VERSION, values.reader()));
    }

    private static <T> T intact(Supplier<T> decoding) {
        try {
            return decoding.get();
        } catch (DecodeException e) {
            throw new StoreException(
                    "The database holds a damaged record (" + e.getMessage()
                            + "). It is only a cache: move the data folder away and start the node again.",
                    e);
        }
    }
}
