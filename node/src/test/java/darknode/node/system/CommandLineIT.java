package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.chains.Endpoint;
import darknode.chains.evm.Abi;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.chains.rpc.JsonRpcClient;
import darknode.contracts.GatewayRegistry;
import darknode.contracts.MintGateway;
import darknode.infra.ProcessId;
import darknode.node.cli.Invocation;
import darknode.node.localnet.LocalNetwork;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The launcher and the commands that start networks, as a user's shell runs them. */
class CommandLineIT {
    private static final Path LAUNCHER = Path.of(System.getProperty("darknode.root"), "darknode");

    @TempDir
    Path folder;

    @Test
    void theDemoShowsEachStepAndLeavesNothingBehind() throws Exception {
        Process demo = launch("demo");
        Set<ProcessHandle> started = new HashSet<>();
        StringBuilder shown = new StringBuilder();
        demo.inputReader().lines().forEach(line -> {
            demo.descendants().forEach(started::add);
            shown.append(line).append('\n');
        });

        assertThat(demo.waitFor()).as(shown.toString()).isZero();
        for (String asset : List.of("BTC  ", "DOGE ")) {
            assertThat(shown)
                    .containsSubsequence(Stream.of("gateway", "deposit", "confirm", "approve", "mint", "burn", "payout")
                            .map(asset::concat)
                            .toList());
        }
        assertThat(shown).contains("with no dealer", "network fee", "Coins received");
        assertThat(started).hasSizeGreaterThanOrEqualTo(7).noneMatch(ProcessHandle::isAlive);
        assertThat(folder).isDirectoryNotContaining("glob:**darknode-demo*");
    }

    @Test
    void aKeptDemoGoesOnServingItsPage() throws Exception {
        JsonNode kept = json("demo", "--assets", "BTC", "--keep").get("kept");
        Path dir = Path.of(kept.get("dir").asString());
        try {
            new PlaygroundChecks(URI.create(kept.get("app").asString())).assertFundsAndMines("BTC");
        } finally {
            LocalNetwork.discard(dir);
        }
    }

    @Test
    void anInterruptedDemoLeavesNothingBehind() throws Exception {
        Process demo = launch("demo");
        assertThat(demo.inputReader().lines().anyMatch(line -> line.contains("Started 4 nodes")))
                .isTrue();
        List<ProcessHandle> started = demo.descendants().toList();

        // The JVM treats SIGTERM as it does Ctrl-C, and only the demo gets it, so it must end the others itself.
        demo.toHandle().destroy();

        assertThat(demo.inputReader().lines())
                .anyMatch(line -> line.contains("interrupted"))
                .noneMatch(line -> line.contains("Exception"));
        assertThat(demo.waitFor()).isNotZero();
        assertThat(started).hasSizeGreaterThanOrEqualTo(7).noneMatch(ProcessHandle::isAlive);
        assertThat(folder).isDirectoryNotContaining("glob:**darknode-demo*");
    }

    @Test
    void aLocalNetworkOutlivesUpAndEndsWithDown() throws Exception {
        String dir = folder.resolve("my network").toString();
        try {
            JsonNode network = json("localnet", "up", "--dir", dir, "--assets", "DOGE", "--nodes", "5");
            assertThat(network).isEqualTo(JsonMapper.shared().readTree(Path.of(dir, "localnet.json")));
            assertThat(Path.of(dir, "node0", "node.log"))
                    .content()
                    .contains("Running local")
                    .doesNotContain("[cds]");
            assertThat(json(
                                    "localnet",
                                    "fund",
                                    "--dir",
                                    dir,
                                    "DOGE",
                                    network.at("/assets/DOGE/vault").asString(),
                                    "100000000")
                            .get("txid")
                            .asString())
                    .hasSize(64);
            assertThat(json("localnet", "mine", "--dir", dir, "DOGE", "2").get("blocks"))
                    .hasSize(2);
            PlaygroundChecks playground =
                    new PlaygroundChecks(URI.create(network.get("app").asString()));
            playground.assertFundsAndMines("DOGE");
            playground.assertSignsOnlyForItsOwnAccount();
            assertThat(json("localnet", "stop", "--dir", dir, "4")
                            .get("running")
                            .asBoolean())
                    .isFalse();
            long restarted =
                    json("localnet", "start", "--dir", dir, "4").get("pid").asLong();
            assertThat(Invocation.of("localnet", "up", "--dir", dir).err()).contains("already running");
            assertAuditFindsForgedTokens(LocalNetwork.in(Path.of(dir)));

            assertThat(json("localnet", "down", "--dir", dir).get("stopped").asInt())
                    .isEqualTo(8);
            Bridge.patiently()
                    .until(() -> ProcessHandle.of(restarted)
                            .map(ProcessId::of)
                            .filter(ProcessId::isRunning)
                            .isEmpty());
        } finally {
            Invocation.of("localnet", "down", "--dir", dir);
        }
    }

    /** Anvil lets a test speak as the gateway, which alone may mint the token. */
    private static void assertAuditFindsForgedTokens(LocalNetwork network) {
        Wallet thief = network.newWallet("Ethereum");
        MintGateway gateway = new GatewayRegistry(
                        thief.chain(), network.manifest().homeHost().gatewayRegistry())
                .gateway("DOGE")
                .orElseThrow();
        try (HostChain _ = thief.chain();
                JsonRpcClient anvil = new JsonRpcClient(
                        Endpoint.of(network.description().host("Ethereum").rpc()), Duration.ofMinutes(1))) {
            anvil.call("anvil_impersonateAccount", gateway.address().toString());
            anvil.call("anvil_setBalance", gateway.address().toString(), "0xde0b6b3a7640000");
            anvil.call(
                    "eth_sendTransaction",
                    Map.of(
                            "from",
                            gateway.address().toString(),
                            "to",
                            gateway.token().address().toString(),
                            "data",
                            "0x" + Abi.call("mint(address,uint256)", thief.address(), Amount.of(1_000_000_000_000L))));
        }
        Bridge.patiently()
                .until(() -> network.client(0)
                        .get("/v1/status")
                        .at("/assets/DOGE/halted")
                        .asString("")
                        .contains("fall short"));

        Invocation audit =
                Invocation.of("audit", "--config", network.folder().node(0).config());
        assertThat(audit.exitCode()).isEqualTo(1);
        assertThat(audit.out()).contains("DOGE: the holdings are", "base units short");
    }

    private JsonNode json(String... arguments) throws Exception {
        Process process = command(arguments, "--json")
                .redirectError(folder.resolve("errors").toFile())
                .start();
        JsonNode result = JsonMapper.shared().readTree(process.getInputStream());
        assertThat(process.waitFor()).as(result.toString()).isZero();
        return result;
    }

    private Process launch(String... arguments) throws IOException {
        return command(arguments).redirectErrorStream(true).start();
    }

    private ProcessBuilder command(String[] arguments, String... more) {
        ProcessBuilder command = new ProcessBuilder(Stream.of(new String[] {LAUNCHER.toString()}, arguments, more)
                .flatMap(Stream::of)
                .toList());
        command.environment().put("DARKNODE_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + folder);
        return command;
    }
}
