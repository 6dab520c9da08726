package darknode.bridge.mint;

import static darknode.bridge.Samples.LIMITS;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.schedule.VaultLimits;
import org.junit.jupiter.api.Test;

class RefundWindowTest {
    @Test
    void theMarginIsTwiceThePatience() {
        Height opens = new Height(100);

        assertThat(RefundWindow.isClosing(opens, new Height(93), LIMITS)).isFalse();
        assertThat(RefundWindow.isClosing(opens, new Height(94), LIMITS)).isTrue();
        assertThat(RefundWindow.isClosing(opens, new Height(5000), LIMITS)).isTrue();
    }

    @Test
    void theShortestDelayLeavesAWholeMarginForTheFirstSweep() {
        int delay = RefundWindow.shortest(6, LIMITS);
        Height mined = new Height(100);
        Height isFinal = mined.plus(5);

        assertThat(delay).isEqualTo(18);
        assertThat(RefundWindow.isClosing(mined.plus(delay), isFinal.plus(6), LIMITS))
                .isFalse();
        assertThat(RefundWindow.isClosing(mined.plus(delay), isFinal.plus(7), LIMITS))
                .isTrue();
    }

    @Test
    void anEndlessPatienceDoesNotOverflow() {
        VaultLimits patient = new VaultLimits(LIMITS.maxRate(), Amount.ZERO, Integer.MAX_VALUE);

        assertThat(RefundWindow.shortest(6, patient)).isEqualTo(Integer.MAX_VALUE);
        assertThat(RefundWindow.isClosing(new Height(500_000_000), Height.ZERO, patient))
                .isTrue();
    }
}
