package darknode.node.bench;

import darknode.mpc.bench.SigningBench;
import darknode.node.localnet.Traveller.Paid;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Times bursts of deposits in one block each, against the rate that signing alone would allow on this machine. */
public final class BurstBench {
    /** One transaction pays them all, and must stay standard in size. */
    public static final int MAX_DEPOSITS = 2000;

    private static final int SIGNING_BATCH = 32;

    private BurstBench() {}

    /**
     * One burst.
     *
     * @param stock the presignatures that all members together held before it
     * @param cpuMsPerDeposit of all the nodes together
     * @param residentMb of the largest node afterwards
     */
    public record Burst(
            int approved,
            int stock,
            double seconds,
            double perSecond,
            double cpuMsPerDeposit,
            Optional<Long> residentMb) {}

    /**
     * The shares are of {@code impliedPerSecond}, which is the cores divided by {@code cpuMsPerSignature}.
     *
     * @param peakResidentMb the most that any node has had since it started
     */
    public record Result(
            int cores,
            double cpuMsPerSignature,
            double impliedPerSecond,
            double firstShare,
            double medianShare,
            Optional<Long> peakResidentMb,
            List<Burst> bursts) {}

    /** The warm-up is that of the signing benchmark; the nodes get none. */
    public static Result run(Rig rig, int deposits, int count, Duration warmUp, Consumer<String> progress) {
        rig.awaitQuiet();
        double cpuMs = cpuMsPerSignature(new SigningBench.Plan(Rig.NODES, deposits, SIGNING_BATCH, warmUp));
        int cores = Runtime.getRuntime().availableProcessors();
        double implied = cores * Duration.ofSeconds(1).toMillis() / cpuMs;
        List<Burst> bursts = new ArrayList<>();
        while (bursts.size() < count) {
            bursts.add(burst(rig, deposits));
            progress.accept("Burst %d of %d took %s s"
                    .formatted(bursts.size(), count, bursts.getLast().seconds()));
        }
        double median = bursts.stream().map(Burst::perSecond).sorted().toList().get((count - 1) / 2);
        return new Result(
                cores,
                Timings.rounded(cpuMs),
                Timings.rounded(implied),
                Timings.rounded(bursts.getFirst().perSecond() / implied),
                Timings.rounded(median / implied),
                largest(rig, Usage::peakMegabytes),
                bursts);
    }

    private static Burst burst(Rig rig, int count) {
        List<Paid> deposits = rig.pay(rig.register(count));
        rig.user().faucet().mine(rig.user().confirmations() - 1);
        rig.awaitQuiet();
        int stock = IntStream.range(0, Rig.NODES)
                .map(node -> rig.client(node)
                        .node()
                        .get("/v1/status")
                        .path("presignatures")
                        .asInt())
                .sum();
        Duration before = rig.cpu();
        double seconds = rig.timeApproval(deposits).toNanos() / 1e9;
        Duration cpu = rig.cpu().minus(before);
        Optional<Long> resident = largest(rig, Usage::residentMegabytes);
        return new Burst(
                rig.verify(deposits),
                stock,
                Timings.rounded(seconds),
                Timings.rounded(count / seconds),
                Timings.millis(cpu.dividedBy(count)),
                resident);
    }

    /** As {@code bench sign} measures it. */
    private static double cpuMsPerSignature(SigningBench.Plan plan) {
        return SigningBench.run(
                        plan, new SecureRandom(), new SigningBench.Clocks(Timings::threadCpu, Timings::threadCpu))
                .cpuMsPerSignature();
    }

    private static Optional<Long> largest(Rig rig, Function<Usage, Optional<Long>> figure) {
        return rig.usages().stream()
                .flatMap(usage -> figure.apply(usage).stream())
                .max(Comparator.naturalOrder());
    }
}
