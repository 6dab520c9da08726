package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.account.GasPrice;
import darknode.chains.evm.AbiReader;
import darknode.chains.host.Finality;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.HostNode;
import darknode.chains.host.HostSettings;
import darknode.chains.rpc.JsonRpcClient;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Faults that other bridges met while watching an EVM chain. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FaultyEndpointIT {
    // The oldest rules that the contracts are compiled for. Since Prague, each block also writes to the state, which
    // makes anvil take minutes over 20,000 of them.
    @AutoClose
    private static final TestChain evm = new TestChain("london");

    private final TestHost host;
    private final Follower follower;
    private final Proxy proxy;
    private final List<HostNode> nodes = new ArrayList<>();

    FaultyEndpointIT() {
        this.host = TestHost.ready(evm);
        this.follower = new Follower(host);
        this.proxy = new Proxy(evm);
        host.mint(1_000_000);
    }

    @AfterEach
    void close() {
        nodes.forEach(HostNode::close);
        proxy.close();
    }

    @Test
    void everyBurnIsFoundOnceThoughACallFailsInMidRangeAndTheReaderRestarts() {
        List<Bytes32> burns = burns(5, 3);
        proxy.misbehave(request -> {
            if (request.params().toString().contains(burns.get(2).toHex())
                    || request.params().path(0).has("blockHash")) {
                throw Proxy.error(-32_603, "internal error");
            }
            return proxy.forward(request);
        });
        HostNode before = start(100);
        for (int i = 0; i < 10; i++) {
            follower.readOnce(before);
        }
        assertThat(follower.burnTransactions()).isEqualTo(burns.subList(0, 2));

        before.close();
        proxy.behave();
        follower.cursor = Decoder.decode(
                new Encoder().value(follower.cursor, GatewayCursor::write).toBytes(), GatewayCursor::read);
        follower.catchUp(start(100));

        assertThat(follower.burnTransactions()).isEqualTo(burns);
    }

    @Test
    void aReceiptTooLargeToReadHidesNeitherItsBurnNorLaterOnes() {
        List<Bytes32> burns = burns(3, 1);
        String stuffing = "0".repeat(JsonRpcClient.MAX_REPLY_BYTES);
        proxy.tamper(
                "eth_getTransactionReceipt",
                receipt -> receipt.path("transactionHash")
                                .asString()
                                .contains(burns.get(1).toHex())
                        ? ((ObjectNode) receipt).put("logsBloom", stuffing)
                        : receipt);

        follower.catchUp(start(100));

        assertThat(follower.burnTransactions()).isEqualTo(burns);
        assertThat(follower.burns)
                .allSatisfy(burn -> assertThat(burn.refundTo()).isPresent());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aBurnThatOneLogAnswerOmitsIsNoticedAndFetchedAgain(int omitted) {
        List<Bytes32> burns = burns(3, 10);
        AtomicBoolean dropped = new AtomicBoolean();
        proxy.tamper("eth_getLogs", logs -> {
            JsonNode rest = Proxy.keep(
                    logs, log -> !log.toString().contains(burns.get(omitted).toHex()));
            return rest.size() < logs.size() && !dropped.getAndSet(true) ? rest : logs;
        });

        // In short ranges no neighbour gives the gap away, and only the gateway's own count can.
        follower.catchUp(start(5));

        assertThat(dropped).isTrue();
        assertThat(follower.burnTransactions()).isEqualTo(burns);
        assertThat(follower.errors).isEmpty();
    }

    @Test
    @Order(1) // anvil copies its state for each block, so mining is quickest while that is small
    void aRangeThatIsCappedWithAnUnfamiliarErrorShrinksAndCatchesUp() {
        List<Bytes32> burns = new ArrayList<>(burns(20, 1000));
        assertThat(evm.chain.latest().height().since(follower.cursor.next())).isGreaterThan(20_000);
        assertThatThrownBy(() -> host.contract.readAt(follower.cursor.next().plus(10), AbiReader::word, "snapshot()"))
                .as("the chain node is no archive")
                .isInstanceOf(ChainException.class);
        AtomicInteger refused = new AtomicInteger();
        proxy.misbehave(request -> {
            if (request.is("eth_getLogs") && request.toBlock() - request.fromBlock() >= 500) {
                refused.incrementAndGet();
                throw Proxy.error(-41_999, "upgrade your plan");
            }
            return proxy.forward(request);
        });
        HostNode node = start(1000);

        follower.catchUp(node);

        assertThat(refused).hasPositiveValue();
        assertThat(follower.burnTransactions()).isEqualTo(burns);

        List<Long> widths = new CopyOnWriteArrayList<>();
        proxy.misbehave(request -> {
            if (request.is("eth_getLogs")) {
                widths.add(request.toBlock() - request.fromBlock() + 1);
            }
            return proxy.forward(request);
        });
        new Follower(host).catchUp(node);
        assertThat(Collections.max(widths)).isEqualTo(1000);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void nothingIsSkippedWhileACurrentAndALaggingBackendAlternate(int seed) {
        Function<Proxy.Request, JsonNode> lagging =
                proxy.backendAt(evm.chain.latest().height());
        List<Bytes32> burns = burns(4, 2);
        Height newest = evm.chain.finalized().height();
        RandomGenerator balancer = new SplittableRandom(seed);
        proxy.misbehave(request -> balancer.nextInt(3) == 0 ? lagging.apply(request) : proxy.forward(request));
        HostNode node = start(100);

        // The lagging backend's own newest final block is a state too, but not the last one.
        for (int i = 0; i < 50 && !follower.cursor.next().isAbove(newest); i++) {
            follower.catchUp(node);
        }
        assertThat(follower.burnTransactions()).isEqualTo(burns);

        GatewayCursor reached = follower.cursor;
        proxy.misbehave(lagging);
        assertThat(follower.readOnce(node)).isEmpty();
        assertThat(follower.cursor).isEqualTo(reached);
    }

    /** Each forgery takes the place of a real burn, so that only its own defect can give it away. */
    @ParameterizedTest
    @ValueSource(strings = {"removed", "other contract", "failed call", "orphaned block"})
    void noRemovedForeignFailedOrOrphanedLogCountsAsABurn(String defect) {
        List<Bytes32> burns = burns(1, 0);
        String realId = "0x" + burns.getFirst();
        String forgedId = "0x" + evm.hash();
        ObjectNode forged = forge(evm.rpc.call("eth_getTransactionReceipt", realId), forgedId, defect);
        AtomicBoolean showReal = new AtomicBoolean();
        proxy.misbehave(request -> {
            if (request.params().toString().contains(forgedId)) {
                return forged;
            }
            JsonNode answer = proxy.forward(request);
            if (request.is("eth_getLogs")) {
                // The query's own answer looks sound; the receipt shows the defect.
                ArrayNode logs =
                        (ArrayNode) Proxy.JSON.readTree(answer.toString().replace(realId, forgedId));
                return showReal.get() ? logs.addAll((ArrayNode) answer) : logs;
            }
            return answer;
        });
        HostNode node = start(100);

        for (int i = 0; i < 5; i++) {
            follower.readOnce(node);
        }
        assertThat(follower.burns).isEmpty();
        assertThat(follower.errors).anyMatch(error -> error.contains("left out burn 0"));

        showReal.set(true);
        follower.catchUp(node);
        assertThat(follower.burnTransactions()).isEqualTo(burns);
    }

    private ObjectNode forge(JsonNode real, String id, String defect) {
        ObjectNode receipt = ((ObjectNode) real).put("transactionHash", id);
        Stream<ObjectNode> logs = receipt.path("logs").valueStream().map(ObjectNode.class::cast);
        switch (defect) {
            case "removed" -> logs.forEach(log -> log.put("removed", true));
            case "other contract" ->
                logs.forEach(log -> log.put("address", evm.account().toString()));
            case "failed call" -> receipt.put("status", "0x0");
            default -> receipt.put("blockHash", "0x" + evm.hash());
        }
        return receipt;
    }

    private List<Bytes32> burns(int count, int blocksBetween) {
        List<Bytes32> transactions = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            evm.mine(blocksBetween);
            transactions.add(host.burn("to", 10_000).transaction());
        }
        evm.finalizeAll();
        return transactions;
    }

    private HostNode start(int maxRange) {
        nodes.add(TestChain.EVM.watch(new HostSettings(
                TestChain.ID, List.of(proxy.endpoint()), new Finality.Tag(), GasPrice.Model.EIP1559, maxRange)));
        return nodes.getLast();
    }
}
