package darknode.node.cli;

import darknode.base.Bytes;
import darknode.node.bench.ScanBench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code darknode bench scan}. */
@Command(
        name = "scan",
        description = "Scanning a Bitcoin block with few and many gateways, beside bitcoinj reading it.")
final class BenchScanCommand implements Callable<Integer> {
    private static final int MAX_GATEWAYS = 10_000_000;
    private static final int MAX_ROUNDS = 100_000;
    private static final int MAX_BLOCK_BYTES = 4_000_000;

    private final Output output;

    @Parameters(paramLabel = "FILE", description = "A raw Bitcoin block, in binary.")
    Path file = Path.of("");

    @Option(names = "--few", paramLabel = "N", description = "The smaller number of gateways (default: 1000).")
    int few = 1000;

    @Option(names = "--many", paramLabel = "N", description = "The larger number of gateways (default: 1000000).")
    int many = 1_000_000;

    @Option(names = "--rounds", paramLabel = "N", description = "How often each is timed (default: 200).")
    int rounds = 200;

    @Spec
    CommandSpec spec = CommandSpec.create();

    BenchScanCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException {
        Benchmarks.requireSize(spec, "--few", few, MAX_GATEWAYS);
        Benchmarks.requireSize(spec, "--many", many, MAX_GATEWAYS);
        Benchmarks.requireSize(spec, "--rounds", rounds, MAX_ROUNDS);
        Bytes block = read();
        ScanBench.Result result = Benchmarks.inFolder(
                output, folder -> ScanBench.run(folder, block, few, many, rounds, output::progress));
        output.result(result, """
                bitcoinj reads %d transactions and their txids in %s ms
                %s
                %s, and %s times as long as with %d
                """.formatted(
                        result.transactions(),
                        result.bitcoinjMs(),
                        describe(result.few()),
                        describe(result.many()),
                        result.manyOverFew(),
                        few));
        return 0;
    }

    private Bytes read() throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > MAX_BLOCK_BYTES) {
            throw new IOException(file + " is not a file of at most " + MAX_BLOCK_BYTES + " bytes, as a block is");
        }
        return Bytes.of(Files.readAllBytes(file));
    }

    private static String describe(ScanBench.Scan scan) {
        return "A scan with %d gateways takes %s ms: %s times as fast"
                .formatted(scan.gateways(), scan.ms(), scan.timesFasterThanBitcoinj());
    }
}
