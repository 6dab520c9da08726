package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import darknode.chains.Endpoint;
import darknode.chains.rpc.JsonRpcClient;
import darknode.client.BridgeClient;
import darknode.client.Host;
import darknode.client.http.NodeException;
import darknode.node.cli.Invocation;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.Description;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.RenClient;
import darknode.node.localnet.Traveller;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import tools.jackson.databind.JsonNode;

/**
 * The one local network that the system tests share: real chain daemons and four node processes. Its coins' nodes are
 * given by URL, as with {@code --chain}. After each test every node runs again, and the books must add up.
 */
final class Bridge implements BeforeAllCallback, AfterEachCallback {
    static final int NODES = 4;

    /** Maven runs the classes with this tag together, so that the network does not idle beside other tests. */
    static final String TAG = "shared-network";

    private Running running;
    private final List<AutoCloseable> borrowed = new ArrayList<>();
    private final Map<Integer, NodeConfig> originals = new TreeMap<>();

    private record Running(Path dir, CoinNode bitcoin, CoinNode dogecoin, LocalNetwork network)
            implements AutoCloseable {
        static Running start() {
            try {
                Path dir = Files.createTempDirectory("darknode network ");
                CoinNode bitcoin = CoinNode.start("BTC", dir.resolve("bitcoin"));
                CoinNode dogecoin = CoinNode.start("DOGE", dir.resolve("dogecoin"));
                Blueprint blueprint = new Blueprint(
                        NODES,
                        List.of("BTC", "DOGE"),
                        List.of("Ethereum"),
                        Map.of("BTC", bitcoin.url(), "DOGE", dogecoin.url()),
                        false);
                return new Running(dir, bitcoin, dogecoin, LocalNetwork.up(dir, blueprint, _ -> {}));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() {
            bitcoin.close();
            dogecoin.close();
            LocalNetwork.discard(dir);
        }
    }

    static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(100))
                .pollInSameThread()
                .ignoreException(NodeException.class);
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        running = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Running.class, _ -> Running.start(), Running.class);
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        for (Map.Entry<Integer, NodeConfig> original : originals.entrySet()) {
            network().stop(original.getKey());
            original.getValue().write(config(original.getKey()));
        }
        originals.clear();
        for (AutoCloseable resource : borrowed) {
            resource.close();
        }
        borrowed.clear();
        start(0, 1, 2, 3);
        patiently()
                .untilAsserted(() -> assertThat(IntStream.range(0, NODES)
                                .mapToObj(node -> status(node).path("assets").findValues("reserves"))
                                .distinct())
                        .singleElement()
                        .satisfies(reserves -> assertThat(reserves).hasSize(2)));
    }

    LocalNetwork network() {
        return running.network();
    }

    CoinNode bitcoin() {
        return running.bitcoin();
    }

    Path dir() {
        return running.dir();
    }

    Path config(int node) {
        return network().folder().node(node).config();
    }

    <T extends AutoCloseable> T borrow(T resource) {
        borrowed.add(resource);
        return resource;
    }

    User user(String asset) {
        return new User(this, asset, borrow(new Traveller(network(), asset)));
    }

    JsonRpcClient rpc(String asset) {
        return borrow(new JsonRpcClient(
                Endpoint.of(network().description().asset(asset).rpc()), Duration.ofMinutes(1)));
    }

    BridgeClient client(URI node) {
        Manifest manifest = network().manifest();
        return borrow(BridgeClient.connect(
                node,
                manifest.network(),
                manifest.registry(),
                new Host(manifest.home(), manifest.homeHost().chainId(), host().rpc())));
    }

    Description.Host host() {
        return network().description().host("Ethereum");
    }

    RenClient node(int number) {
        return new RenClient(network().client(number));
    }

    JsonNode status(int node) {
        return network().client(node).get("/v1/status");
    }

    JsonNode status(int node, String asset) {
        return status(node).path("assets").path(asset);
    }

    /** Starts those that are down, and waits for all of them to be ready. */
    void start(Integer... nodes) {
        Stream.of(nodes).parallel().forEach(network()::start);
        Stream.of(nodes)
                .forEach(node -> patiently()
                        .untilAsserted(() ->
                                assertThat(network().client(node).problem()).isEmpty()));
    }

    /** Restarts a node with other endpoints for an asset, until the end of the test. */
    void rewire(int node, String asset, URI... endpoints) throws IOException {
        NodeConfig config = originals.computeIfAbsent(node, _ -> NodeConfig.read(config(node)));
        Map<String, List<Endpoint>> assets = new HashMap<>(config.assets());
        assets.put(asset, Stream.of(endpoints).map(Endpoint::of).toList());
        network().stop(node);
        Configs.withAssets(config, assets).write(config(node));
        network().start(node);
    }

    Meddler meddle(int node, String asset) throws IOException {
        Meddler meddler =
                borrow(new Meddler(network().description().asset(asset).rpc()));
        rewire(node, asset, meddler.url());
        start(node);
        return meddler;
    }

    /** An auditor with no key and no database reads the chains, and finds the same balances as the nodes. */
    void assertThatAnAuditAgrees(Path home) throws IOException {
        Path config = home.resolve("auditor.toml");
        Configs.movedTo(home, NodeConfig.read(config(0))).write(config);
        patiently().untilAsserted(() -> {
            Invocation audit = Invocation.of(
                    "audit", "--config", config, "--node", network().client(1).url(), "--json");
            assertThat(audit.exitCode()).as(audit.out()).isZero();
            assertThat(audit.json().get("assets"))
                    .hasSize(2)
                    .allSatisfy(found -> status(0, found.get("asset").asString())
                            .required("reserves")
                            .forEachEntry((name, amount) ->
                                    assertThat(found.get(name)).as(name).isEqualTo(amount)));
        });
    }

    /** Waits until each of these nodes has read the chain's newest block. */
    void sync(String asset, Integer... nodes) {
        long tip = rpc(asset).call("getblockcount").asLong();
        Stream.of(nodes)
                .forEach(node -> patiently()
                        .until(() -> status(node, asset).path("height").asLong(0) == tip));
    }
}
