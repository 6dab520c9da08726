package darknode.mpc;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/** The identity keys of the members, in order. Members are numbered from 1, since a share at 0 is the secret. */
public record Committee(List<PublicKey> members) {
    /** The fewest members that tolerate a fault. */
    public static final int MIN_SIZE = 4;

    /** Keeps the largest dealing near 2 MB. */
    public static final int MAX_SIZE = 100;

    public Committee {
        members = List.copyOf(members);
        if (members.size() < MIN_SIZE || members.size() > MAX_SIZE) {
            throw new IllegalArgumentException(
                    "a committee has %d to %d members, not %d".formatted(MIN_SIZE, MAX_SIZE, members.size()));
        }
        if (new HashSet<>(members).size() != members.size()) {
            throw new IllegalArgumentException("a committee lists each member once");
        }
    }

    public static Committee read(Decoder in) {
        return new Committee(in.list(MAX_SIZE, PublicKey::read));
    }

    public void write(Encoder out) {
        out.list(members, PublicKey::write);
    }

    public int size() {
        return members.size();
    }

    /** How many members may lie or be offline. */
    public int faults() {
        return (size() - 1) / 3;
    }

    /** Any two sets of this many members share an honest one. */
    public int quorum() {
        return size() - faults();
    }

    public boolean contains(PublicKey key) {
        return members.contains(key);
    }

    public boolean hasIndex(int index) {
        return index >= 1 && index <= size();
    }

    /** Whether these are numbers of members in rising order, so that none counts twice. */
    public boolean areAscendingIndices(List<Integer> indices) {
        return indices.stream().allMatch(this::hasIndex)
                && IntStream.range(1, indices.size()).allMatch(i -> indices.get(i - 1) < indices.get(i));
    }

    /** A member's number, from 1. */
    public int index(PublicKey key) {
        int position = members.indexOf(key);
        if (position < 0) {
            throw new IllegalArgumentException(key + " is not a member of the committee");
        }
        return position + 1;
    }

    /** The member with a number, from 1. */
    public PublicKey member(int index) {
        return members.get(index - 1);
    }

    public List<Integer> indices() {
        return IntStream.rangeClosed(1, size()).boxed().toList();
    }
}
