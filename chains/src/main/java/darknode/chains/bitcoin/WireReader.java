package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads Bitcoin's serialisation. Any input gives a value or a {@link DecodeException}, and no count can promise more
 * than the input holds.
 */
public final class WireReader {
    public static final int HEADER_SIZE = 80;

    private final byte[] data;
    private final ByteBuffer numbers;
    private int position;

    WireReader(Bytes input) {
        data = input.toArray();
        numbers = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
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

    /** Bytes that follow their length. */
    public Bytes sized() {
        int start = take(count(1));
        return Bytes.of(data, start, position);
    }

    public void skipSized() {
        skip(count(1));
    }

    public void skip(int length) {
        take(length);
    }

    /** Consumes BIP144's marker and flag if they come next, and says whether they did. */
    public boolean witnessMarker() {
        if (remaining() == 0 || data[position] != 0) {
            return false;
        }
        int flag = Byte.toUnsignedInt(data[take(2) + 1]);
        if (flag != 1) {
            throw new DecodeException("a transaction has no inputs, or the unknown flag " + flag);
        }
        return true;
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

    int position() {
        return position;
    }

    /** Feeds a part that was already read to a hash, without copying it. */
    void feed(DoubleSha256 hash, int from, int to) {
        hash.update(data, from, to);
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
