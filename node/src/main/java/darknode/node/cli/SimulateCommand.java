package darknode.node.cli;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.node.simulation.Simulation;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code darknode simulate}. */
@Command(
        name = "simulate",
        description = "Run a committee's real logic under seeded faults. Exits with 1 on a violation.",
        footer = "%nDARKNODE_LOG=info shows each fault and what each node does.")
final class SimulateCommand implements Callable<Integer> {
    private static final Pattern RANGE = Pattern.compile("([0-9]{1,15})(?:\\.\\.([0-9]{1,15}))?");
    private static final int MAX_RUNS = 1_000_000;

    private final Output output;

    @Option(
            names = "--seeds",
            paramLabel = "A..B",
            defaultValue = "1..10",
            description = "One seed, or a range with both ends (default: 1..10).")
    String seeds = "";

    @Spec
    CommandSpec spec = CommandSpec.create();

    /** The fingerprint covers every message of every run. */
    record Summary(
            long runs,
            long violations,
            long transfers,
            Map<String, Integer> faults,
            Bytes32 fingerprint,
            List<Simulation.Outcome> failures) {}

    SimulateCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() {
        LongStream range = Failures.usage(spec.commandLine(), this::range);
        Logging.silence();
        // Each run stays in one thread, and shares nothing with another.
        Summary summary = summarise(range.parallel().mapToObj(this::run).toList());
        output.result(
                summary,
                "Runs: %d. Transfers: %d. Violations: %d."
                        .formatted(summary.runs(), summary.transfers(), summary.violations()));
        return summary.violations() == 0 ? 0 : 1;
    }

    private LongStream range() {
        Matcher ends = RANGE.matcher(seeds.strip());
        if (!ends.matches()) {
            throw new IllegalArgumentException("--seeds takes a number, or a range such as 1..50");
        }
        long first = Long.parseLong(ends.group(1));
        long last = Long.parseLong(Objects.requireNonNullElse(ends.group(2), ends.group(1)));
        if (last < first || last - first >= MAX_RUNS) {
            throw new IllegalArgumentException("--seeds takes a rising range of at most " + MAX_RUNS + " seeds");
        }
        return LongStream.rangeClosed(first, last);
    }

    private Simulation.Outcome run(long seed) {
        Simulation.Outcome run = Simulation.run(seed);
        int faults = run.faults().values().stream().mapToInt(Integer::intValue).sum();
        output.progress("seed %d: %d members%s%s, %d faults, %d transfers, %d s: %s"
                .formatted(
                        seed,
                        run.members(),
                        run.cheaters().isEmpty() ? "" : " " + run.cheaters(),
                        run.changes().isEmpty() ? "" : ", " + String.join(" then ", run.changes()),
                        faults,
                        run.transfers(),
                        run.seconds(),
                        run.violations().isEmpty() ? "ok" : "VIOLATED: " + String.join("; ", run.violations())));
        return run;
    }

    private static Summary summarise(List<Simulation.Outcome> runs) {
        Map<String, Integer> faults = new TreeMap<>();
        runs.forEach(run -> run.faults().forEach((fault, count) -> faults.merge(fault, count, Integer::sum)));
        return new Summary(
                runs.size(),
                runs.stream().mapToLong(run -> run.violations().size()).sum(),
                runs.stream().mapToLong(Simulation.Outcome::transfers).sum(),
                faults,
                Hashes.sha256(
                        runs.stream().map(run -> run.fingerprint().bytes()).toArray(Bytes[]::new)),
                runs.stream().filter(run -> !run.violations().isEmpty()).toList());
    }
}
