package darknode.p2p.admission;

import darknode.p2p.Ban;
import darknode.p2p.Offender;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Offenders and when their bans end, in order of use, at 30 bytes each. A LinkedHashMap needs about 100, so this is a
 * chained hash table and a ring over flat arrays, linked by slot number.
 */
final class BanTable {
    static final long ABSENT = Long.MIN_VALUE;
    private static final int NONE = -1;

    private final long[] heads;
    private final int[] tails;
    private final long[] ends;
    private final char[] older;
    private final char[] newer;
    /** The next slot in the same bucket, or in the free list. */
    private final int[] chain;

    private final int[] buckets;
    /** Keeps someone who chooses addresses from choosing buckets. */
    private final long salt;

    private int free;
    private int oldest = NONE;
    private int size;

    BanTable(int capacity, long salt) {
        this.salt = salt;
        heads = new long[capacity];
        tails = new int[capacity];
        ends = new long[capacity];
        older = new char[capacity];
        newer = new char[capacity];
        chain = new int[capacity];
        buckets = new int[Math.ceilDiv(capacity, 2)];
        Arrays.fill(buckets, NONE);
        Arrays.setAll(chain, slot -> slot + 1 < capacity ? slot + 1 : NONE);
    }

    boolean isFull() {
        return free == NONE;
    }

    long endOf(Offender offender) {
        int slot = find(offender);
        return slot == NONE ? ABSENT : ends[slot];
    }

    /** Makes this the most recently seen entry. A full table drops the least recently seen. */
    void put(Offender offender, long end) {
        remove(offender);
        if (isFull()) {
            release(oldest);
        }
        int slot = free;
        free = chain[slot];
        heads[slot] = offender.head();
        tails[slot] = offender.tail();
        ends[slot] = end;
        int bucket = bucket(offender.head(), offender.tail());
        chain[slot] = buckets[bucket];
        buckets[bucket] = slot;
        joinRing(slot);
    }

    void remove(Offender offender) {
        int slot = find(offender);
        if (slot != NONE) {
            release(slot);
        }
    }

    /** Returns how many entries are left. */
    int removeEnded(long now) {
        int slot = oldest;
        for (int left = size; left > 0; left--) {
            int next = newer[slot];
            if (ends[slot] <= now) {
                release(slot);
            }
            slot = next;
        }
        return size;
    }

    /** Least recently seen first. */
    List<Ban> list() {
        List<Ban> bans = new ArrayList<>(size);
        for (int slot = oldest; bans.size() < size; slot = newer[slot]) {
            bans.add(new Ban(new Offender(heads[slot], tails[slot]), Instant.ofEpochMilli(ends[slot])));
        }
        return bans;
    }

    private int find(Offender offender) {
        int slot = buckets[bucket(offender.head(), offender.tail())];
        while (slot != NONE && (heads[slot] != offender.head() || tails[slot] != offender.tail())) {
            slot = chain[slot];
        }
        return slot;
    }

    private void release(int slot) {
        int bucket = bucket(heads[slot], tails[slot]);
        if (buckets[bucket] == slot) {
            buckets[bucket] = chain[slot];
        } else {
            int before = buckets[bucket];
            while (chain[before] != slot) {
                before = chain[before];
            }
            chain[before] = chain[slot];
        }
        chain[slot] = free;
        free = slot;
        leaveRing(slot);
    }

    private void joinRing(int slot) {
        if (size++ == 0) {
            oldest = slot;
            older[slot] = (char) slot;
        }
        char newest = older[oldest];
        older[slot] = newest;
        newer[slot] = (char) oldest;
        newer[newest] = (char) slot;
        older[oldest] = (char) slot;
    }

    private void leaveRing(int slot) {
        newer[older[slot]] = newer[slot];
        older[newer[slot]] = older[slot];
        size--;
        if (oldest == slot) {
            oldest = size == 0 ? NONE : newer[slot];
        }
    }

    private int bucket(long head, int tail) {
        return Math.floorMod(mix(mix(head ^ salt) + tail), buckets.length);
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 32)) * 0x9e3779b97f4a7c15L;
        return mixed ^ (mixed >>> 29);
    }
}
