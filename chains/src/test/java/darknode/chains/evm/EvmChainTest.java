package darknode.chains.evm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.SteppedClock;
import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.FakeServer;
import darknode.chains.account.Account;
import darknode.chains.host.Finality;
import darknode.chains.host.HostSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The states of an endpoint that anvil never gets into. */
class EvmChainTest {
    private final SteppedClock clock = new SteppedClock();
    private final FakeServer first = serverAt(1000);
    private final FakeServer second = serverAt(1000);
    private final List<EvmChain> chains = new ArrayList<>();

    @AfterEach
    void close() {
        chains.forEach(EvmChain::close);
        first.close();
        second.close();
    }

    @Test
    void reportsAndPassesOverAnEndpointThatIsStillSyncing() {
        first.result("eth_blockNumber", "'0xa'");
        first.result("eth_syncing", "{'startingBlock':'0x0','currentBlock':'0xa','highestBlock':'0x3e8'}");
        EvmChain chain = connect(first, second);

        await().untilAsserted(() -> assertThat(problems(chain))
                .containsExactly(first.endpoint() + " is still catching up: it has block 10 of 1000", ""));
        assertThat(chain.balance(Account.ZERO)).isEqualTo(Amount.of(7));
        assertThat(first.requests("eth_getBalance")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "{'currentBlock':'0x3e8','highestBlock':'0x3ea'}", "{'stages':[]}"})
    void usesAnEndpointThatClaimsNoLongWayToGo(String syncing) {
        first.result("eth_syncing", syncing);

        assertThat(connect(first).balance(Account.ZERO)).isEqualTo(Amount.of(7));
    }

    @Test
    void reportsAnEndpointThatGetsNoBlockForFiveMinutes() {
        EvmChain chain = connect(first);
        await().until(() -> problems(chain).equals(List.of("")));

        clock.advance(Duration.ofSeconds(301));

        assertThat(problems(chain).getFirst()).startsWith("stalled: no block after 1000");
    }

    @Test
    void takesNoBlockOrReceiptButTheOneAskedFor() {
        String header =
                "{'number':'0x1','hash':'0x%1$s','parentHash':'0x%1$s','timestamp':'0x0'}".formatted(Bytes32.ZERO);
        first.result("eth_getBlockByNumber", header);
        first.result("eth_getBlockByHash", header);
        first.result(
                "eth_getTransactionReceipt",
                "{'transactionHash':'0x%1$s','blockHash':'0x%1$s','blockNumber':'0x1','status':'0x1','logs':[]}"
                        .formatted(Bytes32.ZERO));
        EvmChain chain = connect(first);

        assertThatThrownBy(() -> chain.header(new Height(2))).hasMessageContaining("does not have the block 0x2");
        assertThatThrownBy(() -> chain.header(Hashes.sha256())).hasMessageContaining("does not have the block");
        assertThatThrownBy(() -> chain.receipt(Hashes.sha256())).hasMessageContaining("receipt of another transaction");
        assertThatThrownBy(chain::gasPrice).hasMessageContaining("needs the legacy gas model");
    }

    @Test
    void aWalletCountsTheTimeThatFailingCallsTake() {
        first.handle("eth_getTransactionReceipt", exchange -> {
            clock.advance(Duration.ofMinutes(1));
            exchange.sendResponseHeaders(504, -1);
        });
        Wallet wallet = new Wallet(connect(first), PrivateKey.random(new SplittableRandom(1)), clock);

        assertThatThrownBy(() -> wallet.await(Bytes32.ZERO))
                .hasMessageContainingAll("not seen in a block within 120 s", "HTTP status 504");
        assertThat(first.requests("eth_getTransactionReceipt")).hasSize(2);
    }

    private EvmChain connect(FakeServer... servers) {
        List<Endpoint> endpoints = Stream.of(servers).map(FakeServer::endpoint).toList();
        chains.add(new EvmChain(HostSettings.of(1, endpoints, new Finality.Tag()), clock));
        return chains.getLast();
    }

    private static List<String> problems(EvmChain chain) {
        return chain.health().stream()
                .map(health -> health.problem().orElse(""))
                .toList();
    }

    /** Like many providers, it does not know {@code eth_syncing}. */
    private static FakeServer serverAt(long tip) {
        FakeServer server = new FakeServer();
        server.result("eth_chainId", "'0x1'");
        server.result("eth_blockNumber", "'0x%x'".formatted(tip));
        server.result("eth_getBalance", "'0x7'");
        return server;
    }
}
