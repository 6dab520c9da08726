package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.curve.Point;
import darknode.chains.account.Account;
import darknode.chains.utxo.UtxoAdapters;
import darknode.infra.Anvil;
import darknode.infra.Child;
import darknode.infra.CoinDaemon;
import darknode.infra.Faucet;
import darknode.infra.Ports;
import darknode.node.config.Card;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** Four operators follow the manual, block by block, with nothing but the package and chains of their own. */
class ManualIT {
    @TempDir
    Path root;

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Map<String, String> shared = new HashMap<>();
    private final Map<String, CoinDaemon> coins = new TreeMap<>();
    private final Map<Path, Child> nodes = new HashMap<>();
    private Anvil anvil;
    private Path installed;

    @AfterEach
    void endEverything() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    @Test
    void fromThePackageToASigningNetworkAndThroughTheLossOfAMachine() throws Exception {
        Iterator<String> steps = Manual.page("operating.md").in("sh").iterator();
        install(steps.next());
        startChains();
        List<Operator> operators =
                Stream.of("ada", "bo", "cy", "di").map(this::operator).toList();
        Operator deployer = operators.getFirst();
        everybody(operators, steps.next());
        deploy(operators, steps.next());
        checkAndPin(operators, steps.next(), steps.next());
        finish(deployer, steps.next());
        assertThat(everybody(operators, steps.next()))
                .allSatisfy(said -> assertThat(said)
                        .contains("the gateway has no owner", "share of")
                        .doesNotContain("WARNING"));
        deployer.variables()
                .put(
                        "PEER",
                        Card.read(operators.get(1).home().resolve("card.json"))
                                .identity()
                                .toString());
        assertThat(deployer.run(steps.next())).contains("It answered in", "nothing to list", "[hidden]");
        Operator moved = recover(operators.getLast(), steps.next());
        assertThat(steps).isExhausted();

        assertAPluginHoldsAMintUntilItIsReviewed(List.of(deployer, operators.get(1), operators.get(2), moved));
    }

    @Test
    void thePackageRunsTheDemo() throws IOException {
        install(Manual.page("operating.md").in("sh").getFirst());
        assertThat(operator("newcomer")
                        .run("env -u DARKNODE__API__LISTEN -u DARKNODE__ADMIN__LISTEN darknode demo --assets DOGE"))
                .contains("Every process has ended");
    }

    private void install(String step) throws IOException {
        Path downloads = Files.createDirectory(root.resolve("my downloads"));
        try (Stream<Path> files = Files.list(Manual.ROOT.resolve("node/target"))) {
            Path built = files.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
            assertThat(Files.size(built)).isLessThan(100_000_000);
            Files.copy(built, downloads.resolve(built.getFileName()));
        }
        List<String> said = new Operator(downloads, Map.of())
                .run(step + "command -v darknode")
                .lines()
                .toList();
        installed = Path.of(said.getLast()).getParent().getParent();
        assertThat(installed).hasParent(downloads).hasFileName(said.getFirst().replace(' ', '-'));
        assertThat(JsonMapper.shared()
                        .readTree(installed.resolve("bom.cdx.json"))
                        .findValuesAsString("name"))
                .contains("rocksdbjni", "netty-handler")
                .doesNotContain("archunit");
        shared.put("PATH", installed.resolve("bin") + ":" + System.getenv("PATH"));
    }

    private void startChains() {
        for (String asset : List.of("BTC", "DOGE")) {
            coins.put(asset, own(CoinDaemon.start(asset, root.resolve(asset))));
            faucet(asset).close();
            shared.put(asset + "_RPC", coins.get(asset).url().toString());
        }
        anvil = own(Anvil.start(root.resolve("anvil"), 31_337));
        shared.putAll(Map.of(
                "NETWORK",
                "regtest",
                "EVM_RPC",
                anvil.url().toString(),
                "FEE_RECIPIENT",
                Account.of(anvil.fundedKey().publicKey()).toString()));
    }

    private Operator operator(String name) {
        Map<String, String> variables = new HashMap<>(shared);
        Stream.of("ADDRESS", "DARKNODE__API__LISTEN", "DARKNODE__ADMIN__LISTEN")
                .forEach(key ->
                        variables.put(key, HostPort.loopback(Ports.free()).toString()));
        variables.putAll(Map.of(
                "DARKNODE_PASSPHRASE",
                "of " + name,
                "DARKNODE__POLL_INTERVAL",
                "500ms",
                "DARKNODE_JAVA_OPTS",
                "-XX:TieredStopAtLevel=1"));
        assertThat(root.resolve(name).toFile().mkdir()).isTrue();
        return new Operator(root.resolve(name), variables);
    }

    private void deploy(List<Operator> operators, String step) throws IOException {
        Operator deployer = operators.getFirst();
        Path cards = Files.createDirectory(deployer.home().resolve("cards"));
        for (Operator operator : operators) {
            Files.copy(
                    operator.home().resolve("card.json"),
                    cards.resolve(operator.home().getFileName() + ".json"));
        }
        Files.writeString(
                deployer.home().resolve("deployer.key"),
                anvil.fundedKey().toBytes32().toHex());
        String said = deployer.run(step);
        assertThat(said).as("a second run deploys nothing").endsWith(deployer.run(step));
        for (Operator operator : operators.subList(1, operators.size())) {
            Files.copy(deployer.home().resolve("manifest.json"), operator.home().resolve("manifest.json"));
        }
    }

    private void checkAndPin(List<Operator> operators, String check, String pin) throws IOException {
        Path file = operators.get(1).home().resolve("manifest.json");
        Manifest manifest = Manifest.read(file);
        String hash = manifest.id().toHex();
        assertThat(everybody(operators, check))
                .allSatisfy(said ->
                        assertThat(said).contains(hash, "created from this version's code", "owns the gateway"));

        // A deployer who passes another contract off as the bridge.
        Files.writeString(
                file,
                manifest.toJson()
                        .replace(manifest.homeHost().basicBridge().orElseThrow().toString(), "0x" + "11".repeat(20)));
        assertThat(operators
                        .get(1)
                        .run("! darknode network pin " + hash + "\n! darknode network pin "
                                + Manifest.read(file).id() + "\n! darknode run"))
                .contains("has another hash", "did not come from this version's code", "manifest_hash: missing");
        manifest.write(file);

        for (Operator operator : operators) {
            operator.variables().put("HASH", hash);
            nodes.put(operator.home(), own(operator.start(pin)));
        }
        nodes.get(operators.getFirst().home()).awaitReady(operators.getFirst().api()::isAlive, Duration.ofMinutes(3));
    }

    private void finish(Operator deployer, String step) {
        deployer.variables().put("MULTISIG", Account.of(Point.G.toPublicKey()).toString());
        String interrupted =
                deployer.run("darknode network finish --key-file deployer.key --owner $MULTISIG --no-wait");
        assertThat(interrupted).contains("The gateways stay yours until");
        Pattern.compile("reserve of (\\S+) (\\w+) to (\\w+)")
                .matcher(interrupted)
                .results()
                .forEach(reserve -> {
                    try (Faucet faucet = faucet(reserve.group(2))) {
                        faucet.pay(reserve.group(3), Amount.parseCoins(reserve.group(1), 8));
                        faucet.mine(2);
                    }
                });
        assertThat(deployer.run(step)).contains("The network is founded");
    }

    private Operator recover(Operator lost, String step) throws IOException {
        nodes.get(lost.home()).close();
        assertThat(lost.home().resolve("log")).content().endsWith("Stopped\n");
        Operator moved = new Operator(Files.createDirectory(root.resolve("new machine")), lost.variables());
        for (String file : List.of("darknode.toml", "manifest.json", "keys-first.zip")) {
            Files.copy(lost.home().resolve(file), moved.home().resolve(file));
        }
        nodes.put(moved.home(), own(moved.start(step)));
        moved.awaitReady();
        assertThat(moved.run("darknode doctor")).contains("answers in").doesNotContain("WARNING clock");
        return moved;
    }

    /** With one member on a dry run, the mint needs both the member that holds it and the one that was recovered. */
    private void assertAPluginHoldsAMintUntilItIsReviewed(List<Operator> operators) throws IOException {
        new Operator(installed, Map.of()).run(Manual.page("policy.md").in("sh").getFirst());
        Operator careful = operators.get(1);
        restart(
                careful,
                Map.of(
                        "DARKNODE__POLICY__PLUGINS",
                        "['" + installed.resolve("round-amounts.jar") + "']",
                        "DARKNODE__LOG_FORMAT",
                        "json"));
        Operator user = operators.getFirst();
        String options = " --key-file deployer.key --rpc Ethereum=$EVM_RPC --node "
                + user.api().url();
        user.run("darknode mint BTC --save gateway.json --no-wait" + options);
        restart(operators.get(2), Map.of("DARKNODE__POLICY__DRY_RUN", "true"));
        try (Faucet faucet = faucet("BTC")) {
            faucet.pay(
                    JsonMapper.shared()
                            .readTree(user.home().resolve("gateway.json"))
                            .get("address")
                            .asString(),
                    Amount.of(100_000_000));
            faucet.mine(2);
        }
        Bridge.patiently()
                .until(() -> user.api()
                        .get("/v1/transfers")
                        .at("/transfers/0/reason")
                        .asString("")
                        .contains("policy"));
        String id = user.api().get("/v1/transfers").at("/transfers/0/id").asString();
        assertThat(careful.run("darknode review list")).contains(id, "held", "a whole number of coins");

        careful.run("darknode review approve " + id);

        assertThat(user.run("darknode mint --resume gateway.json" + options)).contains("Minted in");
        assertThat(careful.home().resolve("log")).content().contains("is approved\",\"transfer\":\"" + id);
        assertThat(user.home().resolve("log")).content().contains("is approved transfer=" + id);
        assertThat(operators.get(2).api().get("/v1/status").get("warnings").toString())
                .contains("dry run");
    }

    private void restart(Operator operator, Map<String, String> changes) {
        nodes.get(operator.home()).close();
        operator.variables().putAll(changes);
        nodes.put(operator.home(), own(operator.start("darknode run")));
        operator.awaitReady();
    }

    private static List<String> everybody(List<Operator> operators, String step) {
        return operators.parallelStream().map(operator -> operator.run(step)).toList();
    }

    private Faucet faucet(String asset) {
        return Faucet.open(UtxoAdapters.find(asset), coins.get(asset).url(), root.resolve(asset + ".faucet"));
    }

    private <T extends AutoCloseable> T own(T resource) {
        started.push(resource);
        return resource;
    }
}
