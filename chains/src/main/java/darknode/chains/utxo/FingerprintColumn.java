package darknode.chains.utxo;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongPredicate;

/** The fingerprints of all of a block's inputs, or of all its outputs, in one array that is quick to search. */
public final class FingerprintColumn {
    private static final int USUAL_PER_TRANSACTION = 3;
    // A damaged block may announce far more transactions than it holds.
    private static final int MAX_TRUSTED_COUNT = 10_000;

    /** Where each transaction's fingerprints end. */
    private final int[] ends;

    private long[] fingerprints;
    private int size;
    private int transactions;

    FingerprintColumn(int transactions) {
        ends = new int[transactions];
        fingerprints = new long[USUAL_PER_TRANSACTION * Math.min(transactions, MAX_TRUSTED_COUNT)];
    }

    public void add(long fingerprint) {
        if (size == fingerprints.length) {
            fingerprints = Arrays.copyOf(fingerprints, 2 * size);
        }
        fingerprints[size++] = fingerprint;
    }

    /** The places in the block of the transactions that have a fingerprint that passes. */
    public BitSet matching(LongPredicate test) {
        BitSet places = new BitSet();
        int place = 0;
        for (int index = 0; index < size; index++) {
            if (test.test(fingerprints[index])) {
                while (ends[place] <= index) {
                    place++;
                }
                places.set(place);
            }
        }
        return places;
    }

    void endTransaction() {
        ends[transactions++] = size;
    }
}
