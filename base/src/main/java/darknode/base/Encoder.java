package darknode.base;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Writes the binary form of wire messages and stored records, which {@link Decoder} reads. A value has exactly one
 * encoding, so encodings can be hashed and signed.
 */
public final class Encoder {
    private byte[] written = new byte[128];
    private int size;

    /** Starts a message or record with its format version. */
    public static Encoder version(int version) {
        return new Encoder().u8(version);
    }

    public Encoder u8(int value) {
        Objects.checkIndex(value, 256);
        makeRoom(1);
        written[size++] = (byte) value;
        return this;
    }

    public Encoder flag(boolean value) {
        return u8(value ? 1 : 0);
    }

    /** A non-negative number, seven bits to a byte, lowest first (LEB128). */
    public Encoder number(long value) {
        if (value < 0) {
            throw new IllegalArgumentException("cannot encode the negative number " + value);
        }
        long rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            u8((int) (rest & 0x7f) | 0x80);
        }
        return u8((int) rest);
    }

    /** Eight bytes, big-endian, so that database keys sort by number. */
    public Encoder sortable(long value) {
        return append(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
    }

    /** Bytes whose length the reader knows. */
    public Encoder raw(Bytes value) {
        return append(value.content());
    }

    public Encoder bytes(Bytes value) {
        return number(value.size()).raw(value);
    }

    public Encoder bytes32(Bytes32 value) {
        return raw(value.bytes());
    }

    public Encoder text(String value) {
        return bytes(Bytes.utf8(value));
    }

    /** Big-endian without leading zeros, after its length. */
    public Encoder amount(Amount value) {
        int length = Math.ceilDiv(value.units().bitLength(), Byte.SIZE);
        return bytes(Bytes32.of(value.units()).bytes().slice(Bytes32.SIZE - length, Bytes32.SIZE));
    }

    public Encoder height(Height value) {
        return number(value.value());
    }

    /** Whole seconds since 1970. */
    public Encoder time(Instant value) {
        return number(value.getEpochSecond());
    }

    public <T> Encoder value(T value, BiConsumer<T, Encoder> writer) {
        writer.accept(value, this);
        return this;
    }

    public <T> Encoder optional(Optional<T> value, BiConsumer<T, Encoder> writer) {
        flag(value.isPresent());
        value.ifPresent(present -> writer.accept(present, this));
        return this;
    }

    public <T> Encoder list(Collection<T> items, BiConsumer<T, Encoder> writer) {
        number(items.size());
        items.forEach(item -> writer.accept(item, this));
        return this;
    }

    public Bytes toBytes() {
        return Bytes.of(written, 0, size);
    }

    private Encoder append(byte[] content) {
        makeRoom(content.length);
        System.arraycopy(content, 0, written, size, content.length);
        size += content.length;
        return this;
    }

    private void makeRoom(int more) {
        int needed = Math.addExact(size, more);
        if (needed > written.length) {
            written = Arrays.copyOf(written, Math.max(needed, 2 * written.length));
        }
    }
}
