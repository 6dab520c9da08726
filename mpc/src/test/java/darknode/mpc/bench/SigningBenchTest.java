package darknode.mpc.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SigningBenchTest {
    @Test
    void measuresWholeBatchesOnTheClockItIsGiven() {
        AtomicLong readings = new AtomicLong();
        // Each turn of a member then takes one millisecond.
        SigningBench.Clocks clocks =
                new SigningBench.Clocks(() -> Duration.ofMillis(readings.incrementAndGet()), () -> Duration.ZERO);

        SigningBench.Result result =
                SigningBench.run(new SigningBench.Plan(4, 7, 4, Duration.ofMillis(2)), new SplittableRandom(1), clocks);

        assertThat(result.signatures()).isEqualTo(8);
        // The request; Bind, Endorse, Certified and Close on three links; both kinds of shares on twelve.
        assertThat(result.fromStock().cpuMs()).isEqualTo((1 + 4 * 3 + 2 * 12) / 4.0);
        assertThat(result.verificationMs()).isEqualTo(1.0 / 64);
        assertThat(result.presigning().bytes()).isGreaterThan(result.fromStock().bytes());
        assertThat(result.keyGeneration().busiestBytes())
                .isGreaterThan(result.keyGeneration().bytes() / 4);
    }

    @Test
    void refusesACommitteeThatToleratesNoFault() {
        assertThatThrownBy(() -> SigningBench.run(3, 1, 1, new SplittableRandom(1), () -> Duration.ZERO))
                .hasMessageContaining("4 to 100 nodes");
    }
}
