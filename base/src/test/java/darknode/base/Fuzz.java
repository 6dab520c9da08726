package darknode.base;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** The property that every decoder has: any bytes give a value or a clear error, with bounded work. */
public final class Fuzz {
    private static final int ROUNDS = 3000;
    // Allocation is counted instead of time, which depends on the machine. Decoders that loop also allocate.
    private static final long MAX_ALLOCATION = 16 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Fuzz() {}

    /** Checks that a value comes back from its encoding, and then feeds the decoder damaged copies of that. */
    public static <T> void codec(T value, Function<T, Bytes> encoder, Function<Bytes, T> decoder) {
        assertThat(decoder.apply(encoder.apply(value))).isEqualTo(value);
        decoder(encoder.apply(value), decoder);
    }

    public static <T> void record(T value, BiConsumer<T, Encoder> writer, Function<Decoder, T> reader) {
        codec(value, item -> new Encoder().value(item, writer).toBytes(), bytes -> Decoder.decode(bytes, reader));
    }

    public static void decoder(Bytes valid, Function<Bytes, ?> decoder) {
        assertThat(decoder.apply(valid)).isNotNull();
        RandomGenerator random = new SplittableRandom(valid.hashCode());
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            refused += refuses(decoder, damage(valid, random)) ? 1 : 0;
        }
        assertThat(refused).as("damaged inputs refused").isPositive();
    }

    /** A copy with a few bytes changed, cut, added or made into a huge length. */
    public static Bytes damage(Bytes valid, RandomGenerator random) {
        Bytes damaged = valid;
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(damaged.size() + 1);
            Bytes before = damaged.slice(0, at);
            Bytes after = damaged.slice(Math.min(at + 1, damaged.size()), damaged.size());
            damaged = switch (random.nextInt(6)) {
                case 0 -> before;
                case 1 -> Bytes.concat(before, after);
                case 2 -> Bytes.concat(before, noise(random.nextInt(40), random), after);
                case 3 -> Bytes.concat(before, Bytes.fromHex("ff".repeat(1 + random.nextInt(9)) + "07"), after);
                default -> Bytes.concat(before, noise(1, random), after);
            };
        }
        return damaged;
    }

    private static boolean refuses(Function<Bytes, ?> decoder, Bytes input) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        boolean refused = false;
        try {
            assertThat(decoder.apply(input)).isNotNull();
        } catch (DecodeException e) {
            assertThat(e.getMessage()).isNotBlank();
            refused = true;
        } catch (RuntimeException e) {
            throw new AssertionError("no clear error for " + input, e);
        }
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before)
                .as("bytes allocated for %s", input)
                .isLessThan(MAX_ALLOCATION);
        return refused;
    }

    private static Bytes noise(int length, RandomGenerator random) {
        byte[] noise = new byte[length];
        random.nextBytes(noise);
        return Bytes.of(noise);
    }
}
