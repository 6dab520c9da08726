package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenOutput;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RefundPath;
import darknode.client.GatewayJson;
import darknode.contracts.BasicBridge;
import darknode.infra.Child;
import darknode.infra.InfraException;
import darknode.node.cli.Invocation;
import darknode.node.config.NodeConfig;
import darknode.node.config.PolicyConfig;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.RenClient;
import darknode.node.localnet.Traveller;
import darknode.node.reclaim.SavedGateway;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The pages in Chromium, which the scripts in {@code web/test/browser} drive. What a page claims is then looked up on the
 * chains. With {@code -Ddarknode.screenshots=FOLDER}, each state that is inspected is also saved as a picture.
 */
class BrowserIT {
    private static final Path WEB = Path.of(System.getProperty("darknode.root"), "web");
    private static final List<String> BROWSERS =
            List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");
    private static final Amount ONE_COIN = Amount.of(100_000_000);

    @TempDir
    static Path dir;

    private static Path chromium;
    private static LocalNetwork network;
    private static Traveller traveller;

    @BeforeAll
    static void start() throws IOException {
        chromium = findChromium();
        Blueprint blueprint = new Blueprint(Bridge.NODES, List.of("BTC"), List.of("Ethereum"), Map.of(), false);
        network = LocalNetwork.up(dir.resolve("net"), blueprint.withPlayground(), _ -> {});
        traveller = new Traveller(network, "BTC");
        // It takes f+1 members to hold a transfer back.
        List.of(0, 1).parallelStream().forEach(BrowserIT::holdLargeTransfers);
    }

    @AfterAll
    static void stop() {
        if (traveller != null) {
            traveller.close();
        }
        LocalNetwork.discard(dir.resolve("net"));
    }

    @Test
    void aNewcomerGoesThereAndBackByKeyboardWithNoWallet() throws IOException {
        assertPaid(drive("newcomer", Map.of()));
    }

    @Test
    void aWalletsHolderLosesNothingToMistakesReloadsOrALyingNode() throws IOException {
        Path file = dir.resolve("gateway.json");

        JsonNode said = drive("holder", Map.of("gatewayFile", file.toString()));

        assertPaid(said);
        Invocation resumed =
                Invocation.of("mint", "--resume", file, "--dir", dir.resolve("net"), "--no-wait", "--json");
        assertThat(resumed.json().path("address")).as(resumed.out()).isEqualTo(said.get("address"));
        SavedGateway forReclaim = SavedGateway.read(Files.readString(file), Network.REGTEST);
        assertThat(forReclaim.address().text()).isEqualTo(said.get("address").asString());
    }

    @Test
    void aLatecomerReportsAPaymentAndLearnsUntilWhenToPay() throws IOException {
        Gateway unwatched = traveller.newGateway();
        Outpoint payment = traveller.pay(unwatched, Amount.of(1_000_000)).outpoint();
        traveller.faucet().mine(traveller.confirmations());
        awaitReading();
        PublicKey refundKey = Point.G.toPublicKey();
        Gateway wearing = new Gateway(
                "BTC",
                "Ethereum",
                unwatched.to(),
                Bytes32.ZERO,
                Bytes.EMPTY,
                unwatched.key(),
                Gateway.Type.LEGACY,
                Optional.of(new RefundPath(refundKey, false, 1000)));

        drive(
                "latecomer",
                Map.of(
                        "paidFile", save(unwatched, "paid.json"),
                        "txid", payment.txid().toHex(),
                        "index", String.valueOf(payment.index()),
                        "wearingFile", save(wearing, "wearing.json"),
                        "refundKey", refundKey.compressed().toHex()));
    }

    @Test
    void anOperatorApprovesHaltsResumesAndUnbansInTheConsole() throws IOException {
        RenClient node = new RenClient(network.client(2));
        BasicBridge bridge =
                new BasicBridge(network.manifest().homeHost().basicBridge().orElseThrow());
        Account recipient = traveller.wallet().address();
        Gateway gateway = new Gateway(
                "BTC",
                "Ethereum",
                bridge.address(),
                Bytes32.ZERO,
                BasicBridge.payload("BTC", recipient),
                traveller.newGateway().key());
        node.submitGateway(gateway, traveller.origin());
        Traveller.Paid deposit = traveller.pay(gateway, ONE_COIN.times(2));
        traveller.faucet().mine(traveller.confirmations());
        Path config = network.node(0).config();
        Bridge.patiently()
                .until(() -> !Invocation.of("review", "list", "--config", config, "--json")
                        .json()
                        .path("transfers")
                        .isEmpty());
        assertThat(node.query(deposit.transaction()).flatMap(RenClient.Report::output))
                .isEmpty();
        Invocation.of("peer", "ban", Point.G.toPublicKey(), "--config", config);
        JsonNode link = Invocation.of("console", "--config", config, "--json").json();

        drive("console", Map.of("link", link.get("url").asString(), "recipient", recipient.toString()));

        RenOutput approval = traveller.await(node, deposit.transaction());
        Bytes32 nHash = gateway.nHash(deposit.outpoint());
        traveller
                .wallet()
                .transact(bridge.mint(
                        "BTC",
                        recipient,
                        approval.amount(),
                        nHash,
                        approval.signature().orElseThrow()));
        assertThat(ONE_COIN.isBelow(traveller.tokens())).isTrue();
    }

    private static JsonNode drive(String part, Map<String, String> extra) throws IOException {
        Map<String, String> settings = new HashMap<>(extra);
        settings.put("part", part);
        settings.put("chromium", chromium.toString());
        settings.put("app", network.description().app().toString());
        settings.put("rpc", network.description().host("Ethereum").rpc().toString());
        settings.put("screenshots", System.getProperty("darknode.screenshots", ""));
        String json = JsonMapper.shared().writeValueAsString(settings);
        Path log = dir.resolve(part + ".log");
        ProcessBuilder command = new ProcessBuilder("node", "test/browser/main.mjs", json).directory(WEB.toFile());
        try (Child script = Child.start("The browser", command, log)) {
            script.awaitSuccess(Duration.ofMinutes(10));
        } catch (InfraException e) {
            throw new AssertionError(Files.readString(log), e);
        }
        return Scripts.said(log).getLast();
    }

    private static String save(Gateway gateway, String name) throws IOException {
        String json = GatewayJson.write(gateway, traveller.origin().addressOf(gateway));
        return Files.writeString(dir.resolve(name), json).toString();
    }

    private static void awaitReading() {
        long height = tip();
        IntStream.range(0, Bridge.NODES)
                .forEach(node -> Bridge.patiently()
                        .until(() -> network.client(node)
                                        .get("/v1/status")
                                        .at("/assets/BTC/height")
                                        .asLong(0)
                                >= height));
    }

    private static long tip() {
        Endpoint bitcoind = Endpoint.of(network.description().asset("BTC").rpc());
        try (JsonRpcClient rpc = new JsonRpcClient(bitcoind, Duration.ofMinutes(1))) {
            return rpc.call("getblockcount").asLong();
        }
    }

    private static void assertPaid(JsonNode said) {
        String txid = said.get("txid").asString();
        JsonNode transfer = network.client(2).get("/v1/search?q=" + txid).at("/transfers/0");
        Outpoint payout =
                Outpoint.parse(txid + ":" + transfer.at("/payout/index").asInt());
        Amount amount = new Amount(
                new BigDecimal(said.get("coins").asString()).movePointRight(8).toBigIntegerExact());
        Address to = traveller.origin().address(said.get("to").asString()).orElseThrow();
        assertThat(traveller.confirmed(payout)).contains(new Output(amount, to.script()));
    }

    private static void holdLargeTransfers(int node) {
        Path file = network.node(node).config();
        PolicyConfig.Limits limits = new PolicyConfig.Limits(Optional.of(ONE_COIN), Optional.empty(), Optional.empty());
        PolicyConfig policy = new PolicyConfig(false, List.of(), Optional.empty(), List.of(), Map.of("BTC", limits));
        network.stop(node);
        try {
            Configs.withPolicy(NodeConfig.read(file), policy).write(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        network.start(node);
        Bridge.patiently().until(() -> network.client(node).problem().isEmpty());
    }

    private static Path findChromium() {
        return BROWSERS.stream()
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name).toAbsolutePath()))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError(
                        "This test needs one of " + BROWSERS + " on the PATH. Install it: apt install chromium"));
    }
}
