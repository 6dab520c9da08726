package darknode.node.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.node.config.Samples;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainChecksTest {
    @ParameterizedTest
    @CsvSource({"31, FAILED", "30, OK", "-120, OK", "-121, WARNING"})
    void theClockIsJudgedByTheNewestBlock(long secondsAhead, Check.Result expected, @TempDir Path folder) {
        ChainChecks checks =
                new ChainChecks(Samples.config(folder), Optional.empty(), InstantSource.fixed(Instant.EPOCH));
        assertThat(checks.time("Ethereum", Instant.ofEpochSecond(secondsAhead)).result())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"Harmony, 1666600000, true", "Harmony, 1666700000, false", "Polygon, 1, false"})
    void aMainChainUnderATestNetworkIsPointedOut(String host, long chainId, boolean warned, @TempDir Path folder) {
        ChainChecks checks =
                new ChainChecks(Samples.config(folder), Optional.empty(), InstantSource.fixed(Instant.EPOCH));
        assertThat(checks.unusualChain(host, chainId).isPresent()).isEqualTo(warned);
    }
}
