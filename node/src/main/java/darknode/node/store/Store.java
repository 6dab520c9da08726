package darknode.node.store;

import darknode.base.Bytes;
import java.util.List;
import java.util.Optional;

/**
 * Keys and values in the order of their unsigned bytes. Any thread may call it; failures are {@link StoreException}.
 */
public interface Store extends AutoCloseable {
    Optional<Bytes> get(Bytes key);

    /**
     * The first entries whose keys start with a prefix, all from one moment.
     *
     * @param from the whole key to start at, inclusive; {@link Bytes#EMPTY} for the start of the prefix
     */
    List<Entry> scan(Bytes prefix, Bytes from, int limit);

    /** Applies changes in order, all or none. They are on disk when this returns. */
    void write(List<Change> changes);

    @Override
    void close();

    record Entry(Bytes key, Bytes value) {}

    sealed interface Change {
        record Put(Bytes key, Bytes value) implements Change {}

        record Delete(Bytes key) implements Change {}

        record DeletePrefix(Bytes prefix) implements Change {}
    }
}
