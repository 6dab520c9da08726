package darknode.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmountTest {
    private static final Amount LARGEST =
            new Amount(BigInteger.ONE.shiftLeft(256).subtract(BigInteger.ONE));

    @Test
    void throwsRatherThanLeaveItsRange() {
        assertThatThrownBy(() -> LARGEST.plus(Amount.of(1))).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> LARGEST.times(2)).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> Amount.ZERO.minus(Amount.of(1))).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> Amount.of(Long.MAX_VALUE).times(2).toLong()).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void losesNoUnit() {
        Random random = new Random(1);
        for (int round = 0; round < 1000; round++) {
            Amount a = new Amount(new BigInteger(random.nextInt(255), random));
            Amount b = new Amount(new BigInteger(random.nextInt(255), random));

            assertThat(Amount.sum(List.of(a, b), Function.identity()).minus(b)).isEqualTo(a);
            assertThat(a.min(b).plus(a.excessOver(b))).isEqualTo(a);
            assertThat(b.plus(a.excessOver(b))).isEqualTo(a.max(b));
            assertThat(Amount.parse(a.toCoins(8).replace(".", ""))).isEqualTo(a);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "+1", "1.0", "1e3", " 1", "1\n", "1,000", "0x10", "\u0661"})
    void parsesOnlyDigits(String text) {
        assertThatThrownBy(() -> Amount.parse(text)).isInstanceOf(DecodeException.class);
    }

    @Test
    void parsesUpToItsLimit() {
        assertThat(Amount.parse(LARGEST.toString())).isEqualTo(LARGEST);
        assertThatThrownBy(() -> Amount.parse(BigInteger.TWO.pow(256).toString()))
                .isInstanceOf(DecodeException.class);
    }

    @Test
    void showsCoinsWithoutAnExponent() {
        assertThat(Amount.of(1).toCoins(8)).isEqualTo("0.00000001");
        assertThat(Amount.ZERO.toCoins(8)).isEqualTo("0.00000000");
    }
}
