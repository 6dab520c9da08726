package darknode.node.bench;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Measures the CPU that nodes use while no transfer comes. The host goes on making a block every second. */
public final class IdleBench {
    private IdleBench() {}

    /** In percent of one core. */
    public record Result(long seconds, double meanPercent, double busiestPercent) {}

    public static Result run(Rig rig, Duration period) {
        rig.awaitQuiet();
        List<Usage> nodes = rig.usages();
        List<Duration> before = nodes.stream().map(Usage::cpu).toList();
        long start = System.nanoTime();
        Rig.pause(period);
        long elapsed = Timings.since(start).toNanos();
        DoubleSummaryStatistics percents = IntStream.range(0, nodes.size())
                .mapToDouble(node ->
                        100.0 * nodes.get(node).cpu().minus(before.get(node)).toNanos() / elapsed)
                .summaryStatistics();
        return new Result(
                period.toSeconds(), Timings.rounded(percents.getAverage()), Timings.rounded(percents.getMax()));
    }
}
