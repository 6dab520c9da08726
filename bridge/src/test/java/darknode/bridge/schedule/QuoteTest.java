package darknode.bridge.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.chains.utxo.FeeRate;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuoteTest {
    private static final Terms TERMS = new Terms(
            "BTC",
            "Bitcoin",
            Amount.of(10_000),
            Amount.of(5_000),
            Amount.of(546),
            Set.of(),
            new VaultLimits(new FeeRate(1000), Amount.ZERO, 3),
            List.of());

    @Test
    void aMintPaysTheNetworkFirstAndABurnTheGatewayFirst() {
        assertThat(Quote.ofMint(Amount.of(1_000_000), TERMS, 15).received()).isEqualTo(Amount.of(990_000 - 1485));
        assertThat(Quote.ofBurn(Amount.of(1_000_000), TERMS, 15).received()).isEqualTo(Amount.of(998_500 - 10_547));
        assertThat(Quote.ofMint(Amount.of(14_999), TERMS, 15).isServed()).isFalse();
        assertThat(Quote.ofMint(Amount.of(15_000), TERMS, 15).isServed()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 15, 5000, 9999})
    void theMinimumBurnIsTheLeastThatPaysTheDustLimit(int rate) {
        Amount minimum = Quote.ofBurn(Amount.ZERO, TERMS, rate).minimum();
        Amount less = minimum.minus(Amount.of(1));

        assertThat(Quote.ofBurn(minimum, TERMS, rate).received()).isEqualTo(TERMS.dust());
        assertThat(less.minus(less.basisPoints(rate)))
                .isLessThan(TERMS.payoutFee().plus(TERMS.dust()));
    }
}
