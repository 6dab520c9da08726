package darknode.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecTest {
    private final Random random = new Random(1);

    @Test
    void readsBackWhatWasWritten() {
        for (int round = 0; round < 2000; round++) {
            Sample sample = Sample.random(random);

            assertThat(Sample.decode(sample.encode())).isEqualTo(sample);
        }
    }

    @Test
    void acceptsOnlyTheOneEncodingOfAValue() {
        int accepted = 0;
        for (int round = 0; round < 20_000; round++) {
            byte[] damaged = Sample.random(random).encode().toArray();
            damaged[random.nextInt(damaged.length)] = (byte) (random.nextBoolean() ? 0 : random.nextInt());
            Optional<Sample> sample = attempt(Bytes.of(damaged));
            if (sample.isPresent()) {
                assertThat(sample.get().encode()).isEqualTo(Bytes.of(damaged));
                accepted++;
            }
        }
        assertThat(accepted).isBetween(1000, 19_000);
    }

    @Test
    void refusesEveryPrefixAndAnyExtension() {
        Bytes whole = Sample.random(random).encode();
        for (int length = 0; length < whole.size(); length++) {
            assertThat(attempt(whole.slice(0, length))).isEmpty();
        }
        assertThat(attempt(Bytes.concat(whole, Bytes.fromHex("00")))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0,00", "127,7f", "128,8001", "624485,e58e26", "9223372036854775807,ffffffffffffffff7f"})
    void writesNumbersAsLeb128(long number, String hex) {
        assertThat(new Encoder().number(number).toBytes().toHex()).isEqualTo(hex);
        assertThat(Decoder.<Long>decode(Bytes.fromHex(hex), Decoder::number)).isEqualTo(number);
    }

    @Test
    void saysWhatIsWrong() {
        assertRefused("8000", Decoder::number, "padded");
        assertRefused("ffffffffffffffffff01", Decoder::number, "longer than 63 bits");
        assertRefused("020001", Decoder::amount, "padded");
        assertRefused("02", Decoder::flag, "above the limit");
        assertRefused("02c080", in -> in.text(9), "not valid UTF-8");
        assertRefused("ffffffffffffffff7f", Decoder::time, "above the limit");
        assertThatThrownBy(() -> Sample.decode(Bytes.fromHex("02")))
                .hasMessageContaining("format version 2 is unknown");
    }

    @Test
    void allocatesNothingForALengthThatIsOnlyClaimed() {
        assertRefused("ffffffff07", in -> in.bytes(Integer.MAX_VALUE), "ends");
        assertRefused("ffffffff07", in -> in.list(Integer.MAX_VALUE, Decoder::u8), "ends");
    }

    @Test
    void sortsKeysByNumber() {
        Stream<Bytes> keys = random.longs(500, 0, Long.MAX_VALUE)
                .map(number -> number >> (number % 63))
                .sorted()
                .mapToObj(number -> new Encoder().sortable(number).toBytes());

        assertThat(keys).isSorted();
    }

    private static void assertRefused(String hex, Function<Decoder, ?> reader, String reason) {
        assertThatThrownBy(() -> Decoder.decode(Bytes.fromHex(hex), reader))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining(reason);
    }

    private static Optional<Sample> attempt(Bytes input) {
        try {
            return Optional.of(Sample.decode(input));
        } catch (DecodeException refused) {
            return Optional.empty();
        }
    }

    private record Sample(long number, String text, List<Amount> amounts, Optional<Height> height, Instant time) {
        static Sample random(Random random) {
            return new Sample(
                    random.nextLong() >>> random.nextInt(1, 64),
                    Character.toString(random.nextInt(0xd000)).repeat(random.nextInt(4)),
                    Stream.generate(() -> new Amount(new BigInteger(random.nextInt(257), random)))
                            .limit(random.nextInt(3))
                            .toList(),
                    random.nextBoolean() ? Optional.of(new Height(random.nextInt(1 << 30))) : Optional.empty(),
                    Instant.ofEpochSecond(random.nextLong(1L << 40)));
        }

        static Sample decode(Bytes input) {
            return Decoder.decode(
                    input,
                    1,
                    in -> new Sample(
                            in.number(),
                            in.text(99),
                            in.list(9, Decoder::amount),
                            in.optional(Decoder::height),
                            in.time()));
        }

        Bytes encode() {
            return Encoder.version(1)
                    .number(number)
                    .text(text)
                    .list(amounts, (amount, out) -> out.amount(amount))
                    .optional(height, (present, out) -> out.height(present))
                    .time(time)
                    .toBytes();
        }
    }
}
