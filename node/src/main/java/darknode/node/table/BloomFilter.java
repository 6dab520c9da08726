package darknode.node.table;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/** A set of fingerprints that never misses one that was added, and now and then claims one that was not. */
final class BloomFilter {
    // A full filter claims about one stranger in 300, and a half-full one about one in 2,500.
    private static final int BITS_PER_KEY = 6;
    private static final int KEYS_PER_WORD = 4;
    private static final int MIN_WORDS = 1024;
    private static final long SPREAD = 0x9e37_79b9_7f4a_7c15L;
    // Picking a ready-made pattern of bits is quicker than picking each bit.
    private static final int PATTERN_COUNT = 512;
    private static final long[] PATTERNS = patterns();

    private final long seed;
    private final long[] words;
    private long room;

    /**
     * Holds these fingerprints, and has room for as many again.
     *
     * @param seed whoever does not know it cannot choose what to add so that certain strangers are claimed
     */
    BloomFilter(long seed, long[] fingerprints) {
        this.seed = seed;
        words = new long[Math.max(MIN_WORDS, fingerprints.length / KEYS_PER_WORD * 2)];
        room = (long) words.length * KEYS_PER_WORD;
        for (long fingerprint : fingerprints) {
            add(fingerprint);
        }
    }

    boolean mayHave(long fingerprint) {
        long hash = spread(fingerprint);
        return (~words[wordOf(hash)] & bitsOf(hash)) == 0;
    }

    void add(long fingerprint) {
        if (!mayHave(fingerprint)) {
            long hash = spread(fingerprint);
            words[wordOf(hash)] |= bitsOf(hash);
            room--;
        }
    }

    /** An overfull filter still misses nothing, but claims ever more strangers. */
    boolean isOverfull() {
        return room < 0;
    }

    private int wordOf(long hash) {
        return (int) Math.unsignedMultiplyHigh(hash, words.length);
    }

    // All in one word, so that a question costs one access to memory. A rotation uses only the lowest six bits.
    private static long bitsOf(long hash) {
        return Long.rotateLeft(PATTERNS[(int) (hash >>> 6) & (PATTERN_COUNT - 1)], (int) hash);
    }

    private static long[] patterns() {
        RandomGenerator random = new SplittableRandom(0);
        return LongStream.generate(() -> random.ints(0, Long.SIZE)
                        .distinct()
                        .limit(BITS_PER_KEY)
                        .mapToLong(bit -> 1L << bit)
                        .sum())
                .limit(PATTERN_COUNT)
                .toArray();
    }

    private long spread(long fingerprint) {
        long hash = (fingerprint ^ seed) * SPREAD;
        hash = (hash ^ (hash >>> 32)) * SPREAD;
        return hash ^ (hash >>> 32);
    }
}
