package darknode.node.bench;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;

/** Measured durations, at least one. */
record Timings(List<Duration> all) {
    static Duration since(long startNanos) {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    static Duration threadCpu() {
        return Duration.ofNanos(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
    }

    static double millis(Duration duration) {
        return rounded(duration.toNanos() / 1e6);
    }

    static double rounded(double value) {
        return Math.round(value * 100) / 100.0;
    }

    double medianMillis() {
        return percentileMillis(50);
    }

    /** By nearest rank, so it is always one of the measurements. */
    double percentileMillis(int percent) {
        return millis(all.stream().sorted().toList().get(Math.ceilDiv(all.size() * percent, 100) - 1));
    }
}
