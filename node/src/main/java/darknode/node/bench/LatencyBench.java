package darknode.node.bench;

import darknode.bridge.mint.Gateway;
import darknode.node.localnet.Traveller.Paid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Times lone deposits from the block that makes each final until its approval. The vault sweeps them meanwhile. */
public final class LatencyBench {
    // Long enough for the sweep and the stock, and uneven, so that blocks fall anywhere between a node's ticks.
    private static final int SHORTEST_GAP_MS = 300;
    private static final int LONGEST_GAP_MS = 500;

    private LatencyBench() {}

    public record Result(int approved, double medianMs, double p99Ms, double slowestMs) {}

    public static Result run(Rig rig, int deposits) {
        RandomGenerator random = new SplittableRandom();
        List<Gateway> gateways = rig.register(deposits);
        List<Paid> paid = new ArrayList<>();
        List<Duration> times = new ArrayList<>();
        rig.awaitQuiet();
        // Each block holds one deposit, and makes an earlier one final.
        for (int block = 1; times.size() < deposits; block++) {
            if (paid.size() < deposits) {
                paid.addAll(rig.pay(List.of(gateways.get(paid.size()))));
            }
            Rig.pause(Duration.ofMillis(random.nextInt(SHORTEST_GAP_MS, LONGEST_GAP_MS)));
            if (block < rig.user().confirmations()) {
                rig.user().faucet().mine(1);
            } else {
                times.add(rig.timeApproval(List.of(paid.get(times.size()))));
            }
        }
        Timings timings = new Timings(times);
        return new Result(
                rig.verify(paid), timings.medianMillis(), timings.percentileMillis(99), timings.percentileMillis(100));
    }
}
