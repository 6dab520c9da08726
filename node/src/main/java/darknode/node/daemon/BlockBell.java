package darknode.node.daemon;

import darknode.base.Height;
import darknode.node.member.Member;
import darknode.node.network.CoinChain;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Waits at a coin's chain node for each new block, and has the member read it at once. Polling goes on beside it, and
 * is all there is where the chain node cannot wait.
 */
final class BlockBell implements AutoCloseable {
    // Waiting takes one of the chain node's few threads, and a node that polls more often than this gains little by it.
    private static final Duration WORTH_IT_FROM = Duration.ofSeconds(1);
    private static final Duration RETRY = Duration.ofSeconds(30);
    // A chain node that is catching up, or that does not really wait, answers at once.
    private static final Duration SHORTEST_ROUND = Duration.ofMillis(50);

    private final Function<Height, Optional<Height>> awaitBlockAbove;
    private final Supplier<Future<?>> ring;
    private final Thread thread;

    BlockBell(String asset, Function<Height, Optional<Height>> awaitBlockAbove, Supplier<Future<?>> ring) {
        this.awaitBlockAbove = awaitBlockAbove;
        this.ring = ring;
        this.thread = Thread.ofPlatform().name("bell-" + asset).daemon().unstarted(this::run);
    }

    static BlockBell of(CoinChain chain, Member member) {
        return new BlockBell(
                chain.asset(),
                chain.node()::awaitBlockAbove,
                () -> member.ask(inTurn -> {
                    inTurn.readBlocksNow(chain.asset());
                    return true;
                }));
    }

    void startUnlessPolling(Duration pollInterval) {
        if (pollInterval.compareTo(WORTH_IT_FROM) >= 0) {
            thread.start();
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void run() {
        try {
            Height known = Height.ZERO;
            while (true) {
                Optional<Height> tip = awaitBlockAbove.apply(known);
                if (tip.isPresent() && !tip.get().equals(known)) {
                    known = tip.get();
                    ring.get().get();
                }
                Thread.sleep(tip.isPresent() ? SHORTEST_ROUND : RETRY);
            }
        } catch (InterruptedException | ExecutionException _) {
            // The node is stopping.
        }
    }
}
