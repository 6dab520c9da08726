package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads Bitcoin's serialisation. Any input gives a value or a {@link DecodeException}, and no count can promise more
 * than the input holds.
 */
public final class WireReader {
    public static final int HEADER_SIZE = 80;

    private final byte[] data;
    private final ByteBuffer numbers;
    private final DoubleSha256 hash = new DoubleSha256();
    private int position;

    public WireReader(Bytes input) {
        data = input.toArray();
        numbers = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    }

    public int int8() {
        return Byte.toUnsignedInt(data[take(1)]);
    }

    public int int32() {
        return numbers.getInt(take(Integer.BYTES));
    }

    public long int64() {
        return numbers.getLong(take(Long.BYTES));
    }

    /** A CompactSize, which counts items of at least the given size. */
    public int count(int itemSize) {
        long count = compactSize();
        if (count > remaining() / itemSize) {
            throw new DecodeException("a count of " + count + " is more than the rest of the input can hold");
        }
        return (int) count;
    }

    /** A hash, turned into the order that explorers show. */
    public Bytes32 hash() {
        return DoubleSha256.displayed(data, take(Bytes32.SIZE));
    }

    public Instant time() {
        return Instant.ofEpochSecond(Integer.toUnsignedLong(int32()));
    }

    /** Bytes that follow their length. */
    public Bytes sized() {
        return bytes(count(1));
    }

    public Bytes bytes(int length) {
        int start = take(length);
        return Bytes.of(data, start, position);
    }

    /** Items of one size that follow their count. */
    public List<Bytes> items(int size) {
        return IntStream.range(0, count(size)).mapToObj(_ -> bytes(size)).toList();
    }

    public void skipSized() {
        skip(count(1));
    }

    public void skip(int length) {
        take(length);
    }

    public void skipAllBut(int length) {
        skip(Math.max(0, remaining() - length));
    }

    /** Consumes BIP144's marker and flag if they come next, and says whether they did. */
    public boolean witnessMarker() {
        return flags(1) != 0;
    }

    /** The flags after BIP144's marker, which must be among the known ones; 0 if no marker comes next. */
    public int flags(int known) {
        if (remaining() == 0 || data[position] != 0) {
            return 0;
        }
        skip(1);
        int flags = int8();
        if (flags == 0 || (flags & ~known) != 0) {
            throw new DecodeException("a transaction has no inputs, or the unknown flag " + flags);
        }
        return flags;
    }

    /** Skips one witness per input, and says whether any had content. */
    public boolean skipWitnesses(int inputs) {
        boolean any = false;
        for (int i = 0; i < inputs; i++) {
            for (int items = count(1); items > 0; items--) {
                skipSized();
                any = true;
            }
        }
        return any;
    }

    public int position() {
        return position;
    }

    /** Adds a part that was already read to a double SHA-256, without copying it. */
    public WireReader include(int from, int to) {
        hash.update(data, from, to);
        return this;
    }

    /** The hash of the parts included since the last call, in the order that explorers show. */
    public Bytes32 finishHash() {
        return DoubleSha256.displayed(hash.finish(), 0);
    }

    void requireEnd(String what) {
        if (remaining() > 0) {
            throw new DecodeException(remaining() + " bytes follow the end of the " + what);
        }
    }

    private long compactSize() {
        int first = Byte.toUnsignedInt(data[take(1)]);
        return switch (first) {
            case 0xfd -> atLeast(0xfd, Short.toUnsignedInt(numbers.getShort(take(Short.BYTES))));
            case 0xfe -> atLeast(0x10000, Integer.toUnsignedLong(int32()));
            case 0xff -> throw new DecodeException("a count has 64 bits, which no block needs");
            default -> first;
        };
    }

    private static long atLeast(long minimum, long count) {
        if (count < minimum) {
            throw new DecodeException("a count is not in its shortest form");
        }
        return count;
    }

    private int remaining() {
        return data.length - position;
    }

    private int take(int length) {
        if (length > remaining()) {
            throw new DecodeException("the input ends " + (length - remaining()) + " bytes early");
        }
        position += length;
        return position - length;
    }
}
