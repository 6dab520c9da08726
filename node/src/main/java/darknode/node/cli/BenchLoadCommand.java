package darknode.node.cli;

import darknode.mpc.bench.SigningBench;
import darknode.node.bench.BurnsBench;
import darknode.node.bench.BurstBench;
import darknode.node.bench.IdleBench;
import darknode.node.bench.LatencyBench;
import darknode.node.bench.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code darknode bench load}. */
@Command(name = "load", description = "Latency, payouts, bursts, memory and idle CPU of four node processes.")
final class BenchLoadCommand implements Callable<Integer> {
    private static final List<String> PARTS = List.of("latency", "burns", "burst", "idle");
    private static final int MAX_COUNT = 2000;

    private final Output output;

    @Parameters(
            paramLabel = "PART",
            description =
                    "Any of latency, burns, burst and idle. They run in that order, on one network (default: all).")
    List<String> parts = new ArrayList<>();

    @Option(names = "--samples", paramLabel = "N", description = "How many lone deposits to time (default: 200).")
    int samples = 200;

    @Option(names = "--burns", paramLabel = "N", description = "How many burns (default: 1000).")
    int burns = 1000;

    @Option(names = "--deposits", paramLabel = "N", description = "How many deposits in a burst (default: 1000).")
    int deposits = 1000;

    @Option(names = "--bursts", paramLabel = "N", description = "How many bursts (default: 10).")
    int bursts = 10;

    @Option(names = "--idle-seconds", paramLabel = "N", description = "How long to watch idle nodes (default: 60).")
    int idleSeconds = 60;

    @Spec
    CommandSpec spec = CommandSpec.create();

    record Summary(
            Optional<LatencyBench.Result> latency,
            Optional<BurnsBench.Result> burns,
            Optional<BurstBench.Result> burst,
            Optional<IdleBench.Result> idle) {}

    BenchLoadCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException {
        if (!PARTS.containsAll(parts)) {
            throw new ParameterException(spec.commandLine(), "the parts are " + String.join(", ", PARTS));
        }
        Benchmarks.requireSize(spec, "--samples", samples, MAX_COUNT);
        Benchmarks.requireSize(spec, "--burns", burns, MAX_COUNT);
        Benchmarks.requireSize(spec, "--deposits", deposits, BurstBench.MAX_DEPOSITS);
        Benchmarks.requireSize(spec, "--bursts", bursts, MAX_COUNT);
        Benchmarks.requireSize(spec, "--idle-seconds", idleSeconds, MAX_COUNT);
        Summary summary = Benchmarks.inFolder(output, this::measure);
        output.result(
                summary,
                Stream.of(
                                summary.latency().map(BenchLoadCommand::describe),
                                summary.burns().map(BenchLoadCommand::describe),
                                summary.burst().map(BenchLoadCommand::describe),
                                summary.idle().map(BenchLoadCommand::describe))
                        .flatMap(Optional::stream)
                        .collect(Collectors.joining("\n")));
        return 0;
    }

    private Summary measure(Path folder) {
        try (Rig rig = Rig.up(folder, output::progress)) {
            return new Summary(
                    part("latency", () -> LatencyBench.run(rig, samples)),
                    part("burns", () -> BurnsBench.run(rig, burns)),
                    part("burst", () -> BurstBench.run(rig, deposits, bursts, SigningBench.WARM_UP, output::progress)),
                    part("idle", () -> IdleBench.run(rig, Duration.ofSeconds(idleSeconds))));
        }
    }

    private <T> Optional<T> part(String name, Supplier<T> benchmark) {
        if (!parts.isEmpty() && !parts.contains(name)) {
            return Optional.empty();
        }
        output.progress("Measuring: " + name);
        return Optional.of(benchmark.get());
    }

    private static String describe(LatencyBench.Result latency) {
        return "%d lone deposits: median %s ms, 99th percentile %s ms, slowest %s ms"
                .formatted(latency.approved(), latency.medianMs(), latency.p99Ms(), latency.slowestMs());
    }

    private static String describe(BurnsBench.Result burns) {
        return "%d burns paid; confirmed transactions: %d, blocks: %d"
                .formatted(burns.paid(), burns.transactions(), burns.blocks());
    }

    private static String describe(BurstBench.Result result) {
        Grid grid =
                new Grid().row("Approved", Stream.of("Stock", "Seconds", "Per second", "CPU ms each", "Resident MB"));
        for (BurstBench.Burst burst : result.bursts()) {
            grid.row(
                    String.valueOf(burst.approved()),
                    Stream.<Object>of(
                                    burst.stock(),
                                    burst.seconds(),
                                    burst.perSecond(),
                                    burst.cpuMsPerDeposit(),
                                    megabytes(burst.residentMb()))
                            .map(String::valueOf));
        }
        return """
                %s
                Signing alone takes %s ms of CPU, so %d cores could make %s a second
                The first burst reached %s of that, and the median burst %s
                Peak resident MB of any node: %s""".formatted(
                        grid.toString().stripTrailing(),
                        result.cpuMsPerSignature(),
                        result.cores(),
                        result.impliedPerSecond(),
                        result.firstShare(),
                        result.medianShare(),
                        megabytes(result.peakResidentMb()));
    }

    private static String describe(IdleBench.Result idle) {
        return "Idle for %d s: %s%% of a core per node, and %s%% for the busiest"
                .formatted(idle.seconds(), idle.meanPercent(), idle.busiestPercent());
    }

    private static String megabytes(Optional<Long> figure) {
        return figure.map(String::valueOf).orElse("unknown");
    }
}
