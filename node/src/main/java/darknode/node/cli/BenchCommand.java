package darknode.node.cli;

import darknode.mpc.bench.SigningBench;
import darknode.p2p.bench.GossipBenchmark;
import darknode.p2p.bench.LinkBenchmark;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code darknode bench}. */
@Command(
        name = "bench",
        description = "Measure a part of the node, or a local network.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {BenchScanCommand.class, BenchRestartCommand.class, BenchLoadCommand.class})
final class BenchCommand {
    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    BenchCommand(Output output) {
        this.output = output;
    }

    @Command(name = "sign", description = "CPU per signature over all members, presigning and certificates included.")
    void sign(
            @Option(
                            names = "--nodes",
                            paramLabel = "N",
                            defaultValue = "4",
                            description = "The committee's size (default: 4).")
                    int nodes,
            @Option(
                            names = "--signatures",
                            paramLabel = "N",
                            defaultValue = "256",
                            description = "How many to make (default: 256).")
                    int signatures,
            @Option(
                            names = "--batch",
                            paramLabel = "N",
                            defaultValue = "32",
                            description = "How many at a time (default: 32).")
                    int batch,
            @Option(
                            names = "--warm-up",
                            paramLabel = "SECONDS",
                            description = "CPU time to spend on signatures that are not measured (default: 10).")
                    Optional<Integer> warmUp) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        SigningBench.Clocks clocks = new SigningBench.Clocks(
                () -> Duration.ofNanos(threads.getCurrentThreadCpuTime()),
                () -> ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO));
        Duration unmeasured = warmUp.map(Duration::ofSeconds).orElse(SigningBench.WARM_UP);
        SigningFigures result = SigningFigures.of(
                nodes,
                measure(
                        "sign",
                        () -> SigningBench.run(
                                new SigningBench.Plan(nodes, signatures, batch, unmeasured),
                                new SecureRandom(),
                                clocks)));
        output.result(result, result.describe());
    }

    @Command(
            name = "gossip",
            description = "Delivery, latency and duplicates among 100 peers on loopback, 30 of them dead.")
    int gossip() throws IOException, InterruptedException {
        Logging.silence();
        output.progress("Linking 100 peers to each other, which takes a minute or two");
        GossipBenchmark.Result result = GossipBenchmark.run();
        output.result(result, """
                Delivered:  %d of %d
                Latency:    median %d ms, 99th percentile %d ms
                Duplicates: %d of %d ids, %d of %d items
                """.formatted(
                        result.delivered(),
                        result.expected(),
                        result.medianMillis(),
                        result.p99Millis(),
                        result.duplicateAnnouncements(),
                        result.announcements(),
                        result.duplicateContents(),
                        result.contents()));
        return result.isComplete() ? 0 : 1;
    }

    @Command(name = "link", description = "One link's throughput on loopback, beside a bare Netty TLS echo.")
    void link() throws IOException, InterruptedException {
        LinkBenchmark.Result result = LinkBenchmark.run();
        output.result(
                result,
                String.format(
                        Locale.ROOT,
                        "Link %.0f MB/s, bare echo %.0f MB/s: ratio %.2f, quartiles %.2f and %.2f",
                        result.linkMegabytesPerSecond(),
                        result.bareMegabytesPerSecond(),
                        result.ratio(),
                        result.lowerQuartileRatio(),
                        result.upperQuartileRatio()));
    }

    private <T> T measure(String command, Supplier<T> benchmark) {
        return Failures.usage(Objects.requireNonNull(spec.subcommands().get(command)), benchmark);
    }
}
