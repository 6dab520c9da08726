package darknode.p2p.bench;

import darknode.base.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ToDoubleFunction;

/**
 * One link's throughput beside a bare Netty TLS echo. The two take turns in short rounds, and the ratio is the median
 * over pairs of neighbouring rounds, so that other load on the machine weighs on both alike.
 */
public final class LinkBenchmark {
    private static final int WARM_UP_ROUNDS = 8;
    private static final int MESSAGES_PER_ROUND = 4096;
    private static final int LARGEST_MESSAGE = 256 << 10;
    private static final long PATIENCE_SECONDS = 120;

    /** Medians over the rounds. A megabyte is a million bytes of payload that went there and back. */
    public record Result(
            int messageBytes,
            int rounds,
            double linkMegabytesPerSecond,
            double bareMegabytesPerSecond,
            double ratio,
            double lowerQuartileRatio,
            double upperQuartileRatio) {}

    private record Pair(double link, double bare) {
        double ratio() {
            return link / bare;
        }
    }

    private LinkBenchmark() {}

    /** Thirty-one rounds with messages of 16 KiB. */
    public static Result run() throws IOException, InterruptedException {
        return run(16 << 10, 31);
    }

    public static Result run(int messageBytes, int rounds) throws IOException, InterruptedException {
        return run(messageBytes, rounds, MESSAGES_PER_ROUND);
    }

    static Result run(int messageBytes, int rounds, int messagesPerRound) throws IOException, InterruptedException {
        if (messageBytes < 1 || messageBytes > LARGEST_MESSAGE || rounds < 1) {
            throw new IllegalArgumentException("the benchmark needs a round, and messages of 1 byte to 256 KiB");
        }
        Bytes message = Bytes.of(new byte[messageBytes]);
        List<Pair> pairs = new ArrayList<>();
        try (Echo link = new PeerEcho(message);
                Echo bare = new BareEcho(message)) {
            for (int round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
                boolean linkFirst = round % 2 == 0;
                double first = speed(linkFirst ? link : bare, messagesPerRound, messageBytes);
                double second = speed(linkFirst ? bare : link, messagesPerRound, messageBytes);
                pairs.add(linkFirst ? new Pair(first, second) : new Pair(second, first));
            }
        }
        List<Pair> measured = pairs.subList(WARM_UP_ROUNDS, pairs.size());
        return new Result(
                messageBytes,
                rounds,
                quartile(measured, Pair::link, 2),
                quartile(measured, Pair::bare, 2),
                quartile(measured, Pair::ratio, 2),
                quartile(measured, Pair::ratio, 1),
                quartile(measured, Pair::ratio, 3));
    }

    private static double speed(Echo echo, int messages, int messageBytes) throws IOException, InterruptedException {
        long start = System.nanoTime();
        try {
            echo.exchange(messages).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("the messages did not come back within " + PATIENCE_SECONDS + " s", e);
        }
        return 1000.0 * messages * messageBytes / (double) (System.nanoTime() - start);
    }

    private static double quartile(List<Pair> pairs, ToDoubleFunction<Pair> figure, int which) {
        double[] sorted = pairs.stream().mapToDouble(figure).sorted().toArray();
        return Math.round(100 * sorted[(sorted.length - 1) * which / 4]) / 100.0;
    }
}
