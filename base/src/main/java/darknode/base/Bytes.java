package darknode.base;

import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;

/** An immutable byte string, ordered as unsigned bytes. */
public final class Bytes implements Comparable<Bytes> {
    public static final Bytes EMPTY = new Bytes(new byte[0]);

    // Eight bytes at a time: a block has tens of thousands of hashes to turn round and look up.
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long SPREAD = 0x9e37_79b9_7f4a_7c15L;

    private final byte[] content;

    private Bytes(byte[] content) {
        this.content = content;
    }

    public static Bytes of(byte[] content) {
        return new Bytes(content.clone());
    }

    public static Bytes of(byte[] content, int from, int to) {
        Objects.checkFromToIndex(from, to, content.length);
        return new Bytes(Arrays.copyOfRange(content, from, to));
    }

    /** A part of an array, last byte first. */
    public static Bytes reversedOf(byte[] content, int from, int to) {
        Objects.checkFromToIndex(from, to, content.length);
        byte[] reversed = new byte[to - from];
        int done = 0;
        for (; done + Long.BYTES <= reversed.length; done += Long.BYTES) {
            WORDS.set(reversed, done, Long.reverseBytes((long) WORDS.get(content, to - done - Long.BYTES)));
        }
        for (; done < reversed.length; done++) {
            reversed[done] = content[to - 1 - done];
        }
        return new Bytes(reversed);
    }

    /** What remains in each buffer, in one copy. */
    public static Bytes of(ByteBuffer... parts) {
        ByteBuffer joined = ByteBuffer.allocate(
                Arrays.stream(parts).mapToInt(ByteBuffer::remaining).sum());
        for (ByteBuffer part : parts) {
            joined.put(part.duplicate());
        }
        return new Bytes(joined.array());
    }

    public static Bytes utf8(String text) {
        return new Bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads hexadecimal text, with or without {@code 0x}. */
    public static Bytes fromHex(String text) {
        String digits = text.startsWith("0x") ? text.substring(2) : text;
        try {
            return new Bytes(HexFormat.of().parseHex(digits));
        } catch (IllegalArgumentException e) {
            throw new DecodeException("expected an even number of hexadecimal digits", e);
        }
    }

    public static Bytes concat(Bytes... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (Bytes part : parts) {
            joined.writeBytes(part.content);
        }
        return new Bytes(joined.toByteArray());
    }

    public int size() {
        return content.length;
    }

    public boolean isEmpty() {
        return content.length == 0;
    }

    /** The byte at an index, from 0 to 255. */
    public int get(int index) {
        return Byte.toUnsignedInt(content[index]);
    }

    public Bytes slice(int from, int to) {
        return of(content, from, to);
    }

    public boolean startsWith(Bytes prefix) {
        return size() >= prefix.size() && Arrays.equals(content, 0, prefix.size(), prefix.content, 0, prefix.size());
    }

    public Bytes reversed() {
        return reversedOf(content, 0, content.length);
    }

    /** These bytes as text, if they are well-formed UTF-8. */
    public Optional<String> asText() {
        try {
            return Optional.of(
                    StandardCharsets.UTF_8.newDecoder().decode(asBuffer()).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    public byte[] toArray() {
        return content.clone();
    }

    /** The array itself, for those in this package that only read it. */
    byte[] content() {
        return content;
    }

    /** A read-only view, without a copy. */
    public ByteBuffer asBuffer() {
        return ByteBuffer.wrap(content).asReadOnlyBuffer();
    }

    /** Lower-case hexadecimal, without a prefix. */
    public String toHex() {
        return HexFormat.of().formatHex(content);
    }

    @Override
    public int compareTo(Bytes other) {
        return Arrays.compareUnsigned(content, other.content);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Bytes that && Arrays.equals(content, that.content);
    }

    @Override
    public int hashCode() {
        if (content.length < Long.BYTES) {
            return Arrays.hashCode(content);
        }
        // The last word may overlap the one before it.
        int last = content.length - Long.BYTES;
        long hash = content.length;
        for (int offset = 0; offset < last; offset += Long.BYTES) {
            hash = Long.rotateLeft((hash ^ (long) WORDS.get(content, offset)) * SPREAD, Integer.SIZE);
        }
        return Long.hashCode((hash ^ (long) WORDS.get(content, last)) * SPREAD);
    }

    @Override
    public String toString() {
        return toHex();
    }
}
