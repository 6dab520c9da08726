package darknode.chains.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.base.SteppedClock;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The pool's choices, over nodes that exist only in memory and a clock that the test moves. */
class EndpointsTest {
    private static final Duration INTERVAL = Duration.ofSeconds(5);
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Duration STALL = Duration.ofMinutes(10);
    private static final Pace PACE = new Pace(INTERVAL, 3, PATIENCE, Optional.of(STALL));

    private final SteppedClock clock = new SteppedClock();
    private final Node first = new Node();
    private final Node second = new Node();
    private final Node third = new Node();

    @Test
    void prefersTheFirstEndpoint() {
        Endpoints<Node> pool = pool(first, second);

        assertThat(pool.call(Node::serve)).isSameAs(first);
        assertThat(second.calls).isZero();
        assertThat(problems(pool)).containsExactly("", "");
        assertThat(pool.health()).allMatch(health -> health.tip().equals(Optional.of(new Height(100))));
    }

    @Test
    void failsOverWithinOneCallAndStaysWithTheSurvivor() {
        Endpoints<Node> pool = pool(first, second);
        first.failure = Optional.of(new ChainException("down"));

        assertThat(pool.call(Node::serve)).isSameAs(second);
        assertThat(problems(pool)).containsExactly("down", "");

        clock.advance(INTERVAL);
        assertThat(pool.call(Node::serve))
                .as("though the first passes its probe")
                .isSameAs(second);
        assertThat(first.calls).isOne();

        first.failure = Optional.empty();
        second.failure = Optional.of(new DecodeException("nonsense"));
        assertThat(pool.call(Node::serve)).isSameAs(first);
    }

    @Test
    void triesEachEndpointTwiceAndThenNamesEveryReason() {
        Endpoints<Node> pool = pool(first, second);
        first.failure = Optional.of(new ChainException("down"));
        second.failure = Optional.of(new ChainException("slow"));

        assertThatThrownBy(() -> pool.call(Node::serve))
                .isInstanceOf(ChainException.class)
                .hasMessage("no endpoint is usable: down; slow");
        assertThat(List.of(first.calls, second.calls)).containsExactly(2, 2);
    }

    @Test
    void aRefusalMovesOnButIsNeitherRepeatedNorHeldAgainstTheEndpoint() {
        Endpoints<Node> pool = pool(first, second);
        RpcError pruned = new RpcError("getblock", -1, "pruned", "");
        first.failure = Optional.of(pruned);
        assertThat(pool.call(Node::serve)).isSameAs(second);

        second.failure = Optional.of(new RpcError("getblock", -5, "not found", ""));

        assertThatThrownBy(() -> pool.call(Node::serve)).isSameAs(pruned);
        assertThat(List.of(first.calls, second.calls)).containsExactly(2, 2);
        assertThat(problems(pool)).containsExactly("", "");
    }

    @Test
    void neverCallsAnEndpointOnAnotherChainEvenAsALastResort() {
        first.rightChain = false;
        Endpoints<Node> pool = pool(first, second);
        assertThat(pool.call(Node::serve)).isSameAs(second);
        assertThat(problems(pool)).containsExactly("another chain", "");

        second.failure = Optional.of(new ChainException("down"));

        assertThatThrownBy(() -> pool.call(Node::serve)).hasMessageContainingAll("another chain", "down");
        assertThat(first.calls).isZero();
    }

    @Test
    void noticesAnEndpointThatChangesChainLater() {
        Endpoints<Node> pool = pool(first, second);
        assertThat(pool.call(Node::serve)).isSameAs(first);

        first.rightChain = false;
        clock.advance(INTERVAL);

        assertThat(pool.call(Node::serve)).isSameAs(second);
    }

    @Test
    void reportsAndPassesOverAnEndpointFarBehindTheMajority() {
        Endpoints<Node> pool = pool(first, second, third);
        first.tip = 97;
        assertThat(problems(pool)).containsExactly("", "", "");

        second.tip = 101;
        third.tip = 101;
        clock.advance(INTERVAL);

        assertThat(problems(pool)).containsExactly("lagging", "", "");
        assertThat(pool.call(Node::serve)).isSameAs(second);
    }

    @Test
    void reportsAnEndpointThatStandsStillWhileAnotherMovesOnUntilItCatchesUp() {
        Endpoints<Node> pool = pool(first, second);
        assertThat(problems(pool)).containsExactly("", "");
        second.tip++;
        clock.advance(INTERVAL);
        assertThat(problems(pool)).as("a block takes a moment to spread").containsExactly("", "");

        clock.advance(PATIENCE);
        assertThat(problems(pool)).containsExactly("lagging", "");
        assertThat(pool.call(Node::serve)).isSameAs(second);

        first.tip++;
        clock.advance(INTERVAL);
        assertThat(problems(pool)).containsExactly("", "");
        assertThat(pool.call(Node::serve)).isSameAs(first);
    }

    @Test
    void oneEndpointCannotWinByClaimingAHugeTip() {
        first.tip = 1_000_000;
        Endpoints<Node> pool = pool(first, second);

        for (int round = 0; round < 5; round++) {
            assertThat(problems(pool)).containsExactly("unconfirmed", "");
            assertThat(pool.call(Node::serve)).isSameAs(second);
            second.tip++;
            clock.advance(PATIENCE);
        }
    }

    @Test
    void reportsAStalledEndpointButUsesItWhenThereIsNoOther() {
        Endpoints<Node> pool = pool(first);
        assertThat(problems(pool)).containsExactly("");
        clock.advance(STALL);
        assertThat(problems(pool)).containsExactly("");

        clock.advance(INTERVAL);
        assertThat(problems(pool)).containsExactly("stalled");
        assertThat(pool.call(Node::serve)).isSameAs(first);

        first.tip++;
        clock.advance(INTERVAL);
        assertThat(problems(pool)).containsExactly("");
    }

    @Test
    void healthNeverWaitsAndProbesDoNotPileUp() {
        List<Runnable> pending = new ArrayList<>();
        Endpoints<Node> pool = pool(pending::add, first, second);

        for (int round = 0; round < 5; round++) {
            assertThat(problems(pool)).containsOnly("not checked yet");
            clock.advance(INTERVAL);
        }

        assertThat(pending).hasSize(2);
    }

    @Test
    void closingClosesEveryClientAndEndsAllCalls() {
        Endpoints<Node> pool = pool(first, second);

        pool.close();

        assertThat(List.of(first, second)).allMatch(node -> node.closed);
        assertThatThrownBy(() -> pool.call(Node::serve)).hasMessageContaining("closed");
    }

    private Endpoints<Node> pool(Node... nodes) {
        return pool(Runnable::run, nodes);
    }

    private Endpoints<Node> pool(Executor background, Node... nodes) {
        List<Endpoint> endpoints = IntStream.range(0, nodes.length)
                .mapToObj(i -> Endpoint.of(URI.create("memory://node:" + i)))
                .toList();
        return new Endpoints<>(
                endpoints, endpoint -> nodes[endpoint.url().getPort()], new NodeProbe(), PACE, clock, background);
    }

    /** Each endpoint's problem, up to its colon. */
    private static List<String> problems(Endpoints<Node> pool) {
        return pool.health().stream()
                .map(health -> health.problem().orElse("").replaceFirst(":.*", ""))
                .toList();
    }

    private static final class Node implements AutoCloseable {
        long tip = 100;
        boolean rightChain = true;
        Optional<RuntimeException> failure = Optional.empty();
        int calls;
        boolean closed;

        Node serve() {
            calls++;
            if (failure.isPresent()) {
                throw failure.get();
            }
            return this;
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    private static final class NodeProbe implements Probe<Node> {
        @Override
        public void checkChain(Node node) {
            if (!node.rightChain) {
                throw new ChainException("another chain");
            }
        }

        @Override
        public Height tip(Node node) {
            return new Height(node.tip);
        }
    }
}
