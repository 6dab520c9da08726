package darknode.node.cli;

import darknode.node.bench.RestartBench;
import darknode.node.bench.Rig;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code darknode bench restart}. */
@Command(name = "restart", description = "A node's restart until it is ready, with many past transfers and with none.")
final class BenchRestartCommand implements Callable<Integer> {
    private static final int MAX_TRANSFERS = 10_000_000;
    private static final int MAX_ROUNDS = 1000;

    private final Output output;

    @Option(names = "--transfers", paramLabel = "N", description = "How many past transfers (default: 100000).")
    int transfers = 100_000;

    @Option(names = "--rounds", paramLabel = "N", description = "How many restarts of each kind (default: 5).")
    int rounds = 5;

    @Spec
    CommandSpec spec = CommandSpec.create();

    BenchRestartCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException {
        Benchmarks.requireSize(spec, "--transfers", transfers, MAX_TRANSFERS);
        Benchmarks.requireSize(spec, "--rounds", rounds, MAX_ROUNDS);
        RestartBench.Result result = Benchmarks.inFolder(output, folder -> {
            try (Rig rig = Rig.up(folder, output::progress)) {
                return RestartBench.run(rig, transfers, rounds, output::progress);
            }
        });
        output.result(
                result,
                "%s\n%s: %s times as long"
                        .formatted(describe(result.fresh()), describe(result.aged()), result.agedOverFresh()));
        return 0;
    }

    private static String describe(RestartBench.Restarts restarts) {
        return "With %d past transfers, ready after a median of %s ms, and at most %s ms"
                .formatted(restarts.transfers(), restarts.medianMs(), restarts.slowestMs());
    }
}
