package darknode.mpc.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Iterator;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SigningBenchTest {
    @Test
    void measuresWholeBatchesOnTheClockItIsGiven() {
        Iterator<Duration> clock =
                Stream.of(0, 5, 100, 180).map(Duration::ofMillis).iterator();

        SigningBench.Result result = SigningBench.run(4, 7, 4, new SplittableRandom(1), clock::next);

        assertThat(result.signatures()).isEqualTo(8);
        assertThat(result.keyGeneration()).isEqualTo(Duration.ofMillis(5));
        assertThat(result.cpuMsPerSignature()).isEqualTo(10.0);
        assertThat(result.bytesPerSignature()).isPositive();
    }

    @Test
    void refusesACommitteeThatToleratesNoFault() {
        assertThatThrownBy(() -> SigningBench.run(3, 1, 1, new SplittableRandom(1), () -> Duration.ZERO))
                .hasMessageContaining("4 to 100 nodes");
    }
}
