package darknode.node.table;

import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/** A Bloom filter that follows a table's keys. Once full it is built anew, and only then forgets the removed ones. */
final class KeyFilter<K> {
    private final long seed;
    private final ToLongFunction<K> fingerprintOf;
    private final Keys<K> keys;
    private BloomFilter filter;

    interface Keys<K> {
        void forEach(Consumer<K> action);
    }

    /** Reads every key. */
    KeyFilter(long seed, ToLongFunction<K> fingerprintOf, Keys<K> keys) {
        this.seed = seed;
        this.fingerprintOf = fingerprintOf;
        this.keys = keys;
        filter = build();
    }

    boolean mayHave(K key) {
        return mayHaveFingerprint(fingerprintOf.applyAsLong(key));
    }

    boolean mayHaveFingerprint(long fingerprint) {
        return filter.mayHave(fingerprint);
    }

    /** The table must have the key already. */
    void added(K key) {
        filter.add(fingerprintOf.applyAsLong(key));
        if (filter.isOverfull()) {
            filter = build();
        }
    }

    private BloomFilter build() {
        LongStream.Builder found = LongStream.builder();
        keys.forEach(key -> found.add(fingerprintOf.applyAsLong(key)));
        return new BloomFilter(seed, found.build().toArray());
    }
}
