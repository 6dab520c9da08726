package darknode.node.table;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A large table that is mostly asked for keys that it lacks. A Bloom filter over the keys' hash codes, of two to four
 * bytes a key, answers nearly all of those from memory. It must be the only writer of its records.
 */
public final class FilteredTable<K, V> {
    // With four bits set for each, a full filter lets about one missing key in two hundred through to the table.
    private static final int KEYS_PER_WORD = 4;
    private static final int MIN_WORDS = 1024;

    private final Table<K, V> table;
    private long[] words = {};
    private long room;

    /** Reads every key. */
    FilteredTable(Table<K, V> table) {
        this.table = table;
        rebuild();
    }

    public Optional<V> get(K key) {
        return mayHave(key) ? table.get(key) : Optional.empty();
    }

    /** False only if the key is missing. */
    public boolean mayHave(K key) {
        long hash = spread(key.hashCode());
        return (~words[wordOf(hash)] & bitsOf(hash)) == 0;
    }

    public void put(K key, V value) {
        table.put(key, value);
        if (!mayHave(key)) {
            add(key.hashCode());
        }
        if (room < 0) {
            rebuild();
        }
    }

    /** The filter forgets the key only when it is next rebuilt. */
    public void remove(K key) {
        table.remove(key);
    }

    /** Leaves room for as many keys again. */
    private void rebuild() {
        IntStream.Builder found = IntStream.builder();
        table.forEachKey(key -> found.add(key.hashCode()));
        int[] hashCodes = found.build().toArray();
        words = new long[Math.max(MIN_WORDS, hashCodes.length / KEYS_PER_WORD * 2)];
        room = (long) words.length * KEYS_PER_WORD;
        for (int hashCode : hashCodes) {
            add(hashCode);
        }
    }

    private void add(int hashCode) {
        long hash = spread(hashCode);
        words[wordOf(hash)] |= bitsOf(hash);
        room--;
    }

    private int wordOf(long hash) {
        return (int) Math.unsignedMultiplyHigh(hash, words.length);
    }

    // All in one word, so that a question costs one access to memory. A shift uses only the lowest six bits.
    private static long bitsOf(long hash) {
        return (1L << hash) | (1L << (hash >>> 6)) | (1L << (hash >>> 12)) | (1L << (hash >>> 18));
    }

    private static long spread(int hashCode) {
        long hash = hashCode * 0x9e37_79b9_7f4a_7c15L;
        hash = (hash ^ (hash >>> 32)) * 0x9e37_79b9_7f4a_7c15L;
        return hash ^ (hash >>> 32);
    }
}
