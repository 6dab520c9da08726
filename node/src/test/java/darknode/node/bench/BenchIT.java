package darknode.node.bench;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.node.localnet.LocalNetwork;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each benchmark of a network, tiny and on one network. Only counts are checked, never times. */
class BenchIT {
    @Test
    void eachDoesTheWorkThatItTimes(@TempDir Path temporary) {
        Path folder = temporary.resolve("network");
        try (Rig rig = Rig.up(folder, _ -> {})) {
            RestartBench.Result restart = RestartBench.run(rig, 5, 1, _ -> {});
            assertThat(restart.fresh().transfers()).isZero();
            assertThat(restart.aged().transfers()).isEqualTo(5);

            assertThat(LatencyBench.run(rig, 2).approved()).isEqualTo(2);

            BurnsBench.Result burns = BurnsBench.run(rig, 3);
            assertThat(burns.paid()).isEqualTo(3);
            assertThat(burns.transactions()).isBetween(1, 2);

            assertThat(BurstBench.run(rig, 4, 1, Duration.ZERO, _ -> {}).bursts())
                    .extracting(BurstBench.Burst::approved)
                    .containsExactly(4);

            assertThat(IdleBench.run(rig, Duration.ofSeconds(1)).seconds()).isOne();
        } finally {
            LocalNetwork.discard(folder);
        }
    }
}
