package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.utxo.Fingerprints;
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

    private final Bytes input;
    // Read only by index, so that readers can share it.
    private final ByteBuffer data;
    private final int size;
    private final DoubleSha256 hash = new DoubleSha256();
    private int position;

    public WireReader(Bytes input) {
        this(input, input.asBuffer().order(ByteOrder.LITTLE_ENDIAN), 0);
    }

    private WireReader(Bytes input, ByteBuffer data, int position) {
        this.input = input;
        this.data = data;
        this.size = input.size();
        this.position = position;
    }

    public int int8() {
        return input.get(take(1));
    }

    public int int32() {
        return data.getInt(take(Integer.BYTES));
    }

    public long int64() {
        return data.getLong(take(Long.BYTES));
    }

    /** A CompactSize, which counts items of at least the given size. */
    public int count(int itemSize) {
        long count = compactSize();
        if (count * itemSize > remaining()) {
            throw new DecodeException("a count of " + count + " is more than the rest of the input can hold");
        }
        return (int) count;
    }

    /** A hash, turned into the order that explorers show. */
    public Bytes32 hash() {
        return new Bytes32(bytes(Bytes32.SIZE).reversed());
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
        return input.slice(start, position);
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
        if (remaining() == 0 || input.get(position) != 0) {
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

    /** Adds a part that was already read to a double SHA-256. */
    public WireReader include(int from, int to) {
        hash.include(data, from, to);
        return this;
    }

    /** The hash of the parts included since the last call, in the order that explorers show. */
    public Bytes32 finishHash() {
        return hash.finish();
    }

    /** The same, written at an offset in wire order. */
    void finishHashInto(byte[] target, int offset) {
        hash.finishInto(target, offset);
    }

    /** Another reader of the same input. Any thread may ask for one. */
    WireReader from(int start) {
        return new WireReader(input, data, start);
    }

    /** Skips a txid, and gives what {@link Fingerprints#ofTxid(Bytes32)} would. */
    long txidFingerprint() {
        return data.getLong(take(Bytes32.SIZE));
    }

    /** Skips a script that follows its length, and gives its fingerprint. */
    long scriptFingerprint() {
        int length = count(1);
        return Fingerprints.ofScript(data, take(length), length);
    }

    void requireEnd(String what) {
        if (remaining() > 0) {
            throw new DecodeException(remaining() + " bytes follow the end of the " + what);
        }
    }

    private long compactSize() {
        int first = int8();
        return first < 0xfd ? first : longSize(first);
    }

    // Apart from the usual case, so that the compiler inlines that everywhere.
    private long longSize(int first) {
        return switch (first) {
            case 0xfd -> atLeast(0xfd, Short.toUnsignedInt(data.getShort(take(Short.BYTES))));
            case 0xfe -> atLeast(0x10000, Integer.toUnsignedLong(int32()));
            default -> throw new DecodeException("a count has 64 bits, which no block needs");
        };
    }

    private static long atLeast(long minimum, long count) {
        if (count < minimum) {
            throw new DecodeException("a count is not in its shortest form");
        }
        return count;
    }

    private int remaining() {
        return size - position;
    }

    private int take(int length) {
        if (length > remaining()) {
            throw new DecodeException("the input ends " + (length - remaining()) + " bytes early");
        }
        position += length;
        return position - length;
    }
}
