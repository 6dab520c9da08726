package darknode.base;

import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads what {@link Encoder} wrote. Any input gives a value or a {@link DecodeException}, and nothing is allocated
 * for a length that the input does not really have.
 */
public final class Decoder {
    /** Leaves room for arithmetic on heights, and keeps times inside the range of {@link Instant}. */
    public static final long MAX_HEIGHT_OR_TIME = 1L << 48;

    private static final int MAX_NUMBER_BYTES = 9;

    private final Bytes input;
    private int position;

    private Decoder(Bytes input) {
        this.input = input;
    }

    /** Reads one value that must fill the input. A constructor's refusal of a field counts as malformed input. */
    public static <T> T decode(Bytes input, Function<Decoder, T> reader) {
        Decoder decoder = new Decoder(input);
        T value;
        try {
            value = reader.apply(decoder);
        } catch (DecodeException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new DecodeException(String.valueOf(e.getMessage()), e);
        }
        if (decoder.hasMore()) {
            throw new DecodeException(decoder.remaining() + " bytes follow the end of the value");
        }
        return value;
    }

    /** As {@link #decode(Bytes, Function)}, for a value that starts with its format version. */
    public static <T> T decode(Bytes input, int version, Function<Decoder, T> reader) {
        return decode(input, in -> {
            int found = in.u8();
            if (found != version) {
                throw new DecodeException("format version " + found + " is unknown; this software reads " + version);
            }
            return reader.apply(in);
        });
    }

    /** The format version of a value that has had several, all of which are still read. */
    public int versionUpTo(int newest) {
        int found = u8();
        if (found < 1 || found > newest) {
            throw new DecodeException("format version " + found + " is unknown; this software reads 1 to " + newest);
        }
        return found;
    }

    public boolean hasMore() {
        return remaining() > 0;
    }

    public int remaining() {
        return input.size() - position;
    }

    public int u8() {
        require(1);
        return input.get(position++);
    }

    /** Reads the next byte only if it is this one. */
    public boolean skip(int marker) {
        boolean found = hasMore() && input.get(position) == marker;
        position += found ? 1 : 0;
        return found;
    }

    public boolean flag() {
        return number(1) == 1;
    }

    public long number() {
        long value = 0;
        for (int i = 0; i < MAX_NUMBER_BYTES; i++) {
            int next = u8();
            value |= (long) (next & 0x7f) << (7 * i);
            if (next == 0 && i > 0) {
                throw new DecodeException("a number is padded with zeros");
            }
            if (next < 0x80) {
                return value;
            }
        }
        throw new DecodeException("a number is longer than 63 bits");
    }

    public int number(int limit) {
        return (int) numberUpTo(limit);
    }

    public long sortable() {
        return raw(Long.BYTES).asBuffer().getLong();
    }

    public Bytes raw(int length) {
        require(length);
        position += length;
        return input.slice(position - length, position);
    }

    public Bytes bytes(int maxLength) {
        return raw(number(maxLength));
    }

    public Bytes32 bytes32() {
        return new Bytes32(raw(Bytes32.SIZE));
    }

    public String text(int maxBytes) {
        return bytes(maxBytes).asText().orElseThrow(() -> new DecodeException("text is not valid UTF-8"));
    }

    public Amount amount() {
        Bytes magnitude = bytes(Bytes32.SIZE);
        if (!magnitude.isEmpty() && magnitude.get(0) == 0) {
            throw new DecodeException("an amount is padded with zeros");
        }
        return new Amount(new BigInteger(1, magnitude.toArray()));
    }

    public Height height() {
        return new Height(numberUpTo(MAX_HEIGHT_OR_TIME));
    }

    public Instant time() {
        return Instant.ofEpochSecond(numberUpTo(MAX_HEIGHT_OR_TIME));
    }

    public <T> Optional<T> optional(Function<Decoder, T> reader) {
        return flag() ? Optional.of(reader.apply(this)) : Optional.empty();
    }

    public <T> List<T> list(int maxItems, Function<Decoder, T> reader) {
        int count = number(maxItems);
        List<T> items = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            items.add(reader.apply(this));
        }
        return List.copyOf(items);
    }

    private long numberUpTo(long limit) {
        long value = number();
        if (value > limit) {
            throw new DecodeException(value + " is above the limit of " + limit);
        }
        return value;
    }

    private void require(int length) {
        if (length > remaining()) {
            throw new DecodeException("the input ends " + (length - remaining()) + " bytes early");
        }
    }
}
