package darknode.bridge.solvency;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class BalanceTest {
    @Test
    void holdingsMustCoverTokensApprovalsAndBurnsTogether() {
        assertThat(holding(61).surplus()).isEqualTo(Amount.of(1));
        assertThat(holding(60).isSolvent()).isTrue();
        assertThat(holding(59).isSolvent()).isFalse();
        assertThat(holding(59).deficit()).isEqualTo(BigInteger.ONE);
        assertThat(holding(59).surplus()).isEqualTo(Amount.ZERO);
    }

    @Test
    void aForgedSupplyCannotOverflowTheCheck() {
        Amount most = new Amount(BigInteger.TWO.pow(256).subtract(BigInteger.ONE));
        assertThat(new Balance(most, most, most, Amount.ZERO).deficit()).isEqualTo(most.units());
    }

    private static Balance holding(long units) {
        return new Balance(Amount.of(units), Amount.of(10), Amount.of(20), Amount.of(30));
    }
}
