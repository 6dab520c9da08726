package darknode.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BytesTest {
    @Test
    void sharesNoArray() {
        byte[] source = {1};
        Bytes bytes = Bytes.of(source);
        source[0] = 2;
        bytes.toArray()[0] = 3;

        assertThat(bytes.toHex()).isEqualTo("01");
        assertThat(bytes.asBuffer().isReadOnly()).isTrue();
    }

    @Test
    void behavesLikeItsHexadecimalText() {
        Random random = new Random(1);
        Bytes previous = Bytes.EMPTY;
        for (int round = 0; round < 2000; round++) {
            byte[] content = new byte[random.nextInt(4)];
            random.nextBytes(content);
            Bytes bytes = Bytes.of(content);
            int cut = random.nextInt(bytes.size() + 1);

            assertThat(Bytes.fromHex("0x" + bytes.toHex().toUpperCase(Locale.ROOT)))
                    .isEqualTo(bytes);
            assertThat(Bytes.concat(bytes.slice(0, cut), bytes.slice(cut, bytes.size())))
                    .isEqualTo(bytes);
            assertThat(bytes.startsWith(previous)).isEqualTo(bytes.toHex().startsWith(previous.toHex()));
            assertThat(Integer.signum(bytes.compareTo(previous)))
                    .isEqualTo(Integer.signum(bytes.toHex().compareTo(previous.toHex())));
            previous = bytes;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0g", "00 ", "0x0x00", "-1", "\uff11\uff11"})
    void refusesOtherText(String text) {
        assertThatThrownBy(() -> Bytes.fromHex(text)).isInstanceOf(DecodeException.class);
    }

    @Test
    void holdsAnyUnsignedWord() {
        BigInteger limit = BigInteger.TWO.pow(256);

        assertThat(Bytes32.of(limit.subtract(BigInteger.ONE)).toHex()).isEqualTo("ff".repeat(32));
        assertThat(Bytes32.of(BigInteger.valueOf(128)).reversed().toHex()).isEqualTo("80" + "00".repeat(31));
        assertThatThrownBy(() -> Bytes32.of(limit)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Bytes32.fromHex("00")).hasMessageContaining("expected 32 bytes");
    }

    @Test
    void hashesToThePublishedValues() {
        assertThat(Hashes.sha256(Bytes.utf8("a"), Bytes.utf8("bc")).toHex()).startsWith("ba7816bf8f01cfea");
        assertThat(Hashes.sha512(Bytes.utf8("abc")).toHex()).startsWith("ddaf35a193617aba");
        assertThat(Hashes.keccak256().toHex()).startsWith("c5d2460186f7233c");
        assertThat(Hashes.hash160(Bytes.EMPTY).toHex()).isEqualTo("b472a266d0bd89c13706a4132ccfb16f7c3b9fcb");
    }

    @Test
    void reversesAPartOfAnyLength() {
        byte[] content = Bytes.fromHex("000102030405060708090a0b0c").toArray();

        assertThat(Bytes.reversedOf(content, 1, 12).toHex()).isEqualTo("0b0a090807060504030201");
        assertThat(Bytes.reversedOf(content, 1, 3).toHex()).isEqualTo("0201");
        assertThatThrownBy(() -> Bytes.reversedOf(content, 6, 14)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
