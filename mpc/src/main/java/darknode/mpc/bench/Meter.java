package darknode.mpc.bench;

import java.time.Duration;
import java.util.Arrays;
import java.util.LongSummaryStatistics;

/** Adds up each member's CPU time, and the bytes that it sends, over one kind of work. */
final class Meter {
    private final long[] nanos;
    private final long[] bytes;

    Meter(int members) {
        this.nanos = new long[members];
        this.bytes = new long[members];
    }

    void addCpu(int member, Duration time) {
        nanos[member] += time.toNanos();
    }

    void addBytes(int member, int count) {
        bytes[member] += count;
    }

    /** The cost of one of so many pieces of the work. */
    Cost per(int pieces) {
        LongSummaryStatistics cpu = Arrays.stream(nanos).summaryStatistics();
        LongSummaryStatistics sent = Arrays.stream(bytes).summaryStatistics();
        return new Cost(
                cpu.getSum() / 1e6 / pieces,
                cpu.getMax() / 1e6 / pieces,
                sent.getSum() / pieces,
                sent.getMax() / pieces);
    }
}
