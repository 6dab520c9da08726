package darknode.node.store;

import darknode.base.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.Filter;
import org.rocksdb.LRUCache;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** A store in RocksDB. */
public final class RocksStore implements Store {
    static final int FORMAT = 1;
    static final Bytes FORMAT_KEY = Bytes.utf8("format");

    // Callers' keys follow this byte, which keeps them apart from the format record and gives every prefix an end.
    private static final Bytes DATA = Bytes.utf8("d");
    // With two write buffers this keeps the database near 64 MiB of memory, whatever its size on disk.
    private static final long CACHE_BYTES = 32L << 20;
    private static final long WRITE_BUFFER_BYTES = 16L << 20;
    // Leaves most of the usual 1,024 descriptors to peers and clients.
    private static final int MAX_OPEN_FILES = 256;
    // About one look-up in a hundred for a missing key reads the disk.
    private static final int BLOOM_BITS_PER_KEY = 10;

    private final Path folder;
    private final Cache cache = new LRUCache(CACHE_BYTES);
    private final Filter filter = new BloomFilter(BLOOM_BITS_PER_KEY);
    private final Options options = options(cache, filter);
    private final WriteOptions synced = new WriteOptions().setSync(true);
    private final RocksDB database;
    // Using a closed RocksDB crashes the process, so closing waits for calls in progress.
    private final ReadWriteLock lifetime = new ReentrantReadWriteLock();
    private boolean closed;

    private RocksStore(Path folder) {
        this.folder = folder;
        try {
            database = RocksDB.open(options, folder.toString());
        } catch (RocksDBException e) {
            closeOptions();
            throw StoreFailures.explain(folder, e);
        }
    }

    /** Opens the database in a folder, creating both if need be. */
    public static RocksStore open(Path folder) {
        loadLibraryFrom(folder);
        RocksStore store = new RocksStore(folder);
        try {
            store.checkFormat();
            return store;
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    @Override
    public Optional<Bytes> get(Bytes key) {
        return whileOpen(() -> Optional.ofNullable(database.get(stored(key))).map(Bytes::of));
    }

    @Override
    public List<Entry> scan(Bytes prefix, Bytes from, int limit) {
        return whileOpen(() -> {
            try (Slice end = new Slice(endOf(prefix));
                    ReadOptions bounded = new ReadOptions().setIterateUpperBound(end);
                    RocksIterator cursor = database.newIterator(bounded)) {
                List<Entry> found = new ArrayList<>();
                cursor.seek(stored(from.compareTo(prefix) > 0 ? from : prefix));
                for (; found.size() < limit && cursor.isValid(); cursor.next()) {
                    byte[] key = cursor.key();
                    found.add(new Entry(Bytes.of(key, DATA.size(), key.length), Bytes.of(cursor.value())));
                }
                cursor.status();
                return List.copyOf(found);
            }
        });
    }

    @Override
    public void write(List<Change> changes) {
        if (changes.isEmpty()) {
            return;
        }
        runWhileOpen(() -> {
            try (WriteBatch batch = new WriteBatch()) {
                for (Change change : changes) {
                    switch (change) {
                        case Change.Put(Bytes key, Bytes value) -> batch.put(stored(key), value.toArray());
                        case Change.Delete(Bytes key) -> batch.delete(stored(key));
                        case Change.DeletePrefix(Bytes prefix) -> batch.deleteRange(stored(prefix), endOf(prefix));
                    }
                }
                database.write(synced, batch);
            }
        });
    }

    @Override
    public void close() {
        lifetime.writeLock().lock();
        try {
            closed = true;
            database.close();
            closeOptions();
        } finally {
            lifetime.writeLock().unlock();
        }
    }

    /**
     * Left alone, RocksDB unpacks its library under a new temporary name at every start, and a kill leaves it there.
     */
    private static synchronized void loadLibraryFrom(Path folder) {
        try {
            Files.createDirectories(folder);
            if (RocksDB.rocksdbVersion() == null) {
                NativeLibraryLoader.getInstance()
                        .loadLibrary(folder.toAbsolutePath().toString());
                RocksDB.loadLibrary();
            }
        } catch (IOException | RuntimeException | LinkageError e) {
            throw StoreFailures.unusableFolder(folder, e);
        }
    }

    private static Options options(Cache cache, Filter filter) {
        return new Options()
                .setCreateIfMissing(true)
                .setWriteBufferSize(WRITE_BUFFER_BYTES)
                .setMaxOpenFiles(MAX_OPEN_FILES)
                .setCompressionType(CompressionType.LZ4_COMPRESSION)
                .setKeepLogFileNum(2)
                .setMaxLogFileSize(1L << 20)
                .setTableFormatConfig(new BlockBasedTableConfig()
                        .setBlockCache(cache)
                        .setFilterPolicy(filter)
                        .setCacheIndexAndFilterBlocks(true));
    }

    private void checkFormat() {
        runWhileOpen(() -> {
            byte[] found = database.get(FORMAT_KEY.toArray());
            if (found == null && isEmpty()) {
                database.put(synced, FORMAT_KEY.toArray(), new byte[] {FORMAT});
            } else if (found == null || found.length != 1) {
                throw StoreFailures.noFormat(folder);
            } else if (found[0] != FORMAT) {
                throw StoreFailures.otherFormat(folder, Byte.toUnsignedInt(found[0]), FORMAT);
            }
        });
    }

    private boolean isEmpty() throws RocksDBException {
        try (RocksIterator cursor = database.newIterator()) {
            cursor.seekToFirst();
            cursor.status();
            return !cursor.isValid();
        }
    }

    private void closeOptions() {
        synced.close();
        options.close();
        filter.close();
        cache.close();
    }

    private static byte[] stored(Bytes key) {
        return Bytes.concat(DATA, key).toArray();
    }

    /** The first stored key above all that start with the prefix. */
    private static byte[] endOf(Bytes prefix) {
        byte[] end = stored(prefix);
        int last = end.length - 1;
        while (end[last] == (byte) 0xff) {
            last--;
        }
        end[last]++;
        return Arrays.copyOf(end, last + 1);
    }

    private void runWhileOpen(Update update) {
        whileOpen(() -> {
            update.run();
            return update;
        });
    }

    private <T> T whileOpen(Query<T> query) {
        lifetime.readLock().lock();
        try {
            if (closed) {
                throw new StoreException("the database in " + folder + " is closed");
            }
            return query.run();
        } catch (RocksDBException e) {
            throw StoreFailures.explain(folder, e);
        } finally {
            lifetime.readLock().unlock();
        }
    }

    private interface Query<T> {
        T run() throws RocksDBException;
    }

    private interface Update {
        void run() throws RocksDBException;
    }
}
