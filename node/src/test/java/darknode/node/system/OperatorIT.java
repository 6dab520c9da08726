package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.rpc.RpcError;
import darknode.client.http.NodeClient;
import darknode.client.http.RequestRefused;
import darknode.infra.Child;
import darknode.infra.Ports;
import darknode.node.cli.Invocation;
import darknode.node.config.HostPort;
import darknode.node.config.NodeConfig;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import darknode.node.localnet.Jvm;
import darknode.node.localnet.NetworkFolder;
import darknode.node.localnet.RenClient;
import darknode.node.localnet.Traveller;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

@Tag(Bridge.TAG)
class OperatorIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private final User user = BRIDGE.user("BTC");

    @Test
    void aNodeCatchesUpFromAnEmptyDatabaseAndFromAnOldOne(@TempDir Path backups) throws IOException {
        Path data = BRIDGE.network().folder().node(1).data();
        RenTransaction before = user.funded().burn();
        user.paid(before);
        BRIDGE.network().stop(1);
        Files.move(data, backups.resolve("old"));

        BRIDGE.start(1);
        assertThat(user.traveller().await(BRIDGE.node(1), before).payout()).isPresent();
        user.roundTrip();

        BRIDGE.network().stop(1);
        NetworkFolder.deleteTree(data);
        Files.move(backups.resolve("old"), data);
        BRIDGE.start(1);
        BRIDGE.network().stop(2);
        user.roundTrip();
    }

    @Test
    void aDamagedDatabaseStopsTheNodeWithAdvice() throws IOException {
        Path data = BRIDGE.network().folder().node(3).data();
        BRIDGE.network().stop(3);
        Files.writeString(data.resolve("database/CURRENT"), "rubbish");

        assertThatThrownBy(() -> BRIDGE.network().start(3))
                .hasMessageContainingAll("ended with status 1", "is damaged", "move the folder away")
                .hasMessageNotContaining("\tat ");

        NetworkFolder.deleteTree(data);
    }

    @Test
    void haltAndResumeHoldAcrossARestart() {
        assertThat(Invocation.of("halt", "BTC", "--reason", "a drill", "--config", BRIDGE.config(2))
                        .exitCode())
                .isZero();
        BRIDGE.network().stop(2);
        BRIDGE.network().start(2);

        assertThat(Invocation.of("status", "--config", BRIDGE.config(2)).out())
                .contains("NOT READY", "HALTED", "its operator halted it: a drill");
        assertThat(Invocation.of("halt", "XYZ", "--config", BRIDGE.config(2)).err())
                .contains("does not bridge XYZ");
        assertThat(Invocation.of("resume", "BTC", "--rescan", "--config", BRIDGE.config(2))
                        .out())
                .contains("BTC is resumed");
    }

    @Test
    void aNodeFailsOverAndWarnsOfEndpointsThatAreDownOrOnAnotherChain() throws Exception {
        Meddler foreign = BRIDGE.borrow(new Meddler(BRIDGE.bitcoin().url()));
        foreign.answer("getblockhash", _ -> JsonMapper.shared().valueToTree(Bytes32.ZERO.toHex()));
        BRIDGE.rewire(
                0,
                "BTC",
                URI.create("http://127.0.0.1:" + Ports.free()),
                foreign.url(),
                BRIDGE.bitcoin().url());
        BRIDGE.start(0);
        BRIDGE.network().stop(3);

        user.funded();

        assertThat(text(0, "/readyz"))
                .startsWith("ready\n")
                .contains("warning: BTC endpoint " + foreign.url(), "its first block is");
        assertThat(BRIDGE.status(0).path("warnings")).hasSize(2);
        assertThat(text(0, "/metrics")).contains("darknode_endpoints_failing{chain=\"BTC\"} 2.0");
    }

    @Test
    void theAuditAgreesWithTheNodesAndNeedsNoKey(@TempDir Path home) throws IOException {
        user.paid(user.funded().burn());
        user.settle();

        BRIDGE.assertThatAnAuditAgrees(home);
    }

    @Test
    void anObserverFollowsTheNetworkAndServesTheApi(@TempDir Path home) throws IOException {
        NodeConfig config = Configs.movedTo(home, NodeConfig.read(BRIDGE.config(0)));
        config.write(home.resolve("darknode.toml"));
        KeyFolder.create(config.keysFolder(), Passphrase.find(config.passphraseFile()), new SecureRandom());
        Gateway earlier = user.register();
        // Its peers offer it that gateway before it has read the key that it needs to judge one.
        Meddler slowHost = BRIDGE.borrow(new Meddler(BRIDGE.host().rpc()));
        slowHost.answer("eth_call", _ -> {
            throw new RpcError("eth_call", -32_000, "not yet", "");
        });
        ProcessBuilder command =
                Jvm.darknode("run", "--config", home.resolve("darknode.toml").toString());
        command.environment().put("DARKNODE__HOSTS__ETHEREUM__ENDPOINTS", "['" + slowHost.url() + "']");

        try (Child process = Child.start("the observer", command, home.resolve("log"))) {
            RenClient observer = new RenClient(new NodeClient(config.api().url()));
            Bridge.patiently()
                    .until(() -> !observer.node()
                            .get("/v1/status")
                            .findValuesAsString("connected")
                            .contains("false"));
            slowHost.behave();
            process.awaitReady(() -> observer.node().problem().isEmpty(), Duration.ofMinutes(3));
            String address = user.traveller().origin().addressOf(earlier).text();
            Bridge.patiently()
                    .ignoreException(RequestRefused.class)
                    .until(() -> observer.node()
                            .call("ren_queryGateway", Map.of("gateway", address))
                            .has("tx"));
            Gateway gateway = user.traveller().newGateway();
            observer.submitGateway(gateway, user.traveller().origin());
            Traveller.Paid deposit = user.traveller().pay(gateway, user.plenty());
            user.mine(2);

            user.traveller().mint(deposit, user.traveller().await(observer, deposit.transaction()));
            assertThat(observer.node().get("/v1/status").path("member").asBoolean())
                    .isFalse();
            assertThat(Invocation.of("peer", "list", "--config", BRIDGE.config(0))
                            .out())
                    .containsOnlyOnce("observer");
        }
    }

    @Test
    void theAlertsAndTheDashboardUseOnlyMetricsThatANodeHas() throws IOException {
        String scraped = text(0, "/metrics");
        for (String file : List.of("alerts.yml", "dashboard.json")) {
            assertThat(Pattern.compile("(darknode|jvm|process)_\\w+")
                            .matcher(Files.readString(Manual.ROOT.resolve("infra/monitoring/" + file)))
                            .results()
                            .map(MatchResult::group))
                    .hasSizeGreaterThan(8)
                    .allSatisfy(name -> assertThat(scraped).containsPattern("(?m)^" + name + "[ {]"));
        }
    }

    @Test
    void anAddedAddressReplacesTheManifestsAcrossARestartUntilItIsRemoved() throws IOException {
        String member = BRIDGE.status(3).get("identity").asString();
        BRIDGE.network().stop(3);
        try (ServerSocket moved = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String entry = member + "@" + HostPort.loopback(moved.getLocalPort());
            assertThat(peer("add", entry).out()).contains("added: " + entry);
            BRIDGE.network().stop(0);
            BRIDGE.start(0);

            moved.setSoTimeout(120_000);
            moved.accept().close();

            assertThat(peer("ping", member).err()).contains("no answer");
            assertThat(peer("add", Point.G.toPublicKey() + "@127.0.0.1:1").err())
                    .contains("no member's");
            assertThat(peer("remove", member).out()).contains("No address is added");
            assertThat(peer("remove", member).err()).contains("no such address");
        }
        BRIDGE.start(3);
        Bridge.patiently().until(() -> peer("ping", member).exitCode() == 0);
    }

    private static Invocation peer(String command, String argument) {
        return Invocation.of("peer", command, argument, "--config", BRIDGE.config(0));
    }

    @Test
    void aTransferFinishesWhileAnotherAddressFloodsEveryNodeWithJunk() throws Exception {
        List<HostPort> ports = BRIDGE.network().description().nodes().stream()
                .map(node -> HostPort.parse(node.p2p()))
                .toList();
        AtomicBoolean finished = new AtomicBoolean();
        try (ExecutorService flooder = Executors.newSingleThreadExecutor()) {
            Future<Integer> rounds = flooder.submit(() -> flood(ports, finished));
            try {
                user.roundTrip();
            } finally {
                finished.set(true);
            }
            assertThat(rounds.get()).isGreaterThan(32);
        }

        for (int node = 0; node < Bridge.NODES; node++) {
            assertThat(text(node, "/metrics")).contains("darknode_peers_blacklisted 1.0");
            assertThat(Invocation.of("peer", "bans", "--config", BRIDGE.config(node))
                            .out())
                    .startsWith("127.0.0.2 ");
            assertThat(Invocation.of("peer", "unban", "127.0.0.2", "--config", BRIDGE.config(node))
                            .out())
                    .contains("lifted");
        }
    }

    /** Each connection is held until the node drops it, so that the flood never outruns the machine. */
    private static int flood(List<HostPort> ports, AtomicBoolean finished) throws IOException {
        int round = 0;
        for (; round < 2500 && !finished.get(); round++) {
            for (HostPort port : ports) {
                try (Socket socket = new Socket(
                        InetAddress.ofLiteral(port.host()), port.port(), InetAddress.ofLiteral("127.0.0.2"), 0)) {
                    socket.setSoTimeout(30_000);
                    socket.getOutputStream()
                            .write(Hashes.sha256(Bytes.utf8("junk " + round)).toArray());
                    socket.shutdownOutput();
                    socket.getInputStream().transferTo(OutputStream.nullOutputStream());
                } catch (SocketException _) {
                    // Turned away, which is the point.
                }
            }
        }
        return round;
    }

    private static String text(int node, String path) throws IOException {
        try (InputStream in = BRIDGE.network()
                .client(node)
                .url()
                .resolve(path)
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
