package darknode.node.follow;

import java.util.stream.LongStream;

/**
 * The quickest filter for a few fingerprints: one bit for each value of their lowest 16. It passes all that it was given.
 * It needs no seed, since a stranger that passes costs only the decoding of a transaction.
 */
final class Sieve {
    private static final int WORDS = (1 << 16) / Long.SIZE;

    private final long[] words = new long[WORDS];

    // A shift uses only the lowest six bits.
    Sieve(LongStream fingerprints) {
        fingerprints.forEach(fingerprint -> words[wordOf(fingerprint)] |= 1L << fingerprint);
    }

    boolean passes(long fingerprint) {
        return (words[wordOf(fingerprint)] & (1L << fingerprint)) != 0;
    }

    private static int wordOf(long fingerprint) {
        return (int) (fingerprint >>> 6) & (WORDS - 1);
    }
}
