package darknode.base;

/** A block's position in its chain; the first block is at 0. */
public record Height(long value) implements Comparable<Height> {
    public static final Height ZERO = new Height(0);

    public Height {
        if (value < 0) {
            throw new IllegalArgumentException("a height cannot be negative: " + value);
        }
    }

    public Height plus(long blocks) {
        return new Height(Math.addExact(value, blocks));
    }

    public Height next() {
        return plus(1);
    }

    /** How many blocks this lies above another height; negative if below. */
    public long since(Height other) {
        return value - other.value;
    }

    public boolean isAbove(Height other) {
        return value > other.value;
    }

    @Override
    public int compareTo(Height other) {
        return Long.compare(value, other.value);
    }

    @Override
    public String toString() {
        return Long.toString(value);
    }
}
