package darknode.p2p.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Runs each benchmark in miniature, for its counts. Speed is not judged here. */
class BenchmarksTest {
    @Test
    void gossipReachesEveryLivePeer() throws Exception {
        GossipBenchmark.Result result = GossipBenchmark.run(6, 2, 3);

        assertThat(result.delivered()).isEqualTo(result.expected()).isEqualTo(9);
        assertThat(result.contents() - result.duplicateContents()).isEqualTo(9);
        assertThat(result.maxMillis()).isGreaterThanOrEqualTo(result.medianMillis());
    }

    @Test
    void bothEchoesReturnEveryMessage() throws Exception {
        LinkBenchmark.Result result = LinkBenchmark.run(16 << 10, 1, 8);

        assertThat(result.linkMegabytesPerSecond()).isPositive();
        assertThat(result.bareMegabytesPerSecond()).isPositive();
    }
}
