package darknode.node.system;

import static darknode.node.system.Operators.on;
import static darknode.node.system.Operators.view;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.client.http.NodeException;
import darknode.infra.Child;
import darknode.infra.Ports;
import darknode.node.config.Card;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.localnet.Blueprint;
import darknode.node.localnet.Description;
import darknode.node.localnet.Jvm;
import darknode.node.localnet.LocalNetwork;
import darknode.node.localnet.NetworkFolder;
import darknode.node.localnet.NodeFolder;
import darknode.node.localnet.Traveller;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Every machine is lost, and two of the four operators have a backup of their keys. */
class RecoveryIT {
    private final Path dir;
    private final LocalNetwork network;
    private final Operators operators;
    private final List<Child> newNodes = new ArrayList<>();

    RecoveryIT(@TempDir Path dir) {
        this.dir = dir;
        network =
                LocalNetwork.up(dir, new Blueprint(4, List.of("DOGE"), List.of("Ethereum"), Map.of(), false), _ -> {});
        operators = new Operators(network);
    }

    @AfterEach
    void endTheNetwork() {
        newNodes.forEach(Child::close);
        network.down();
    }

    @Test
    @Timeout(600)
    void twoBackupsSeatANewCommitteeAfterTheDelayUnlessItIsVetoed() throws IOException {
        List<NodeFolder> survivors = List.of(network.node(0), network.node(1));
        try (Customer holder = new Customer(network, "DOGE")) {
            Traveller.Paid deposit = holder.pay();
            holder.mint(deposit);
            loseAllButTheBackupsOf(survivors);
            List<NodeFolder> newcomers = List.of(newcomer(4), newcomer(5));
            List<NodeFolder> everybody =
                    Stream.concat(survivors.stream(), newcomers.stream()).toList();
            List.of(0, 1).forEach(network::start);
            Bridge.patiently()
                    .until(() -> network.client(0)
                            .get("/v1/status")
                            .findValuesAsString("connected")
                            .contains("true"));
            Bridge.patiently()
                    .ignoreExceptionsInstanceOf(NodeException.class)
                    .untilAsserted(() -> everybody.forEach(Operators::view));
            List<List<String>> secrets =
                    everybody.stream().map(RecoveryIT::secretFiles).toList();

            announce(survivors, newcomers);
            assertThat(on(newcomers.getFirst(), "committee", "status").out())
                    .contains("A RECOVERY IS ANNOUNCED", "--veto");
            assertThat(on(survivors.getFirst(), "peer", "list").out()).contains("nominee");
            assertThat(metrics(survivors.getFirst()))
                    .contains("darknode_recovery_announced 1.0", "darknode_motions_open 1.0");
            assertThat(Operators.carry(survivors, "--veto")).contains("does NOT get the key");
            operators.submit(survivors.getFirst());
            assertThat(metrics(survivors.getFirst()))
                    .contains("darknode_recovery_announced 0.0", "darknode_motions_open 0.0");

            // The first announcement would have matured by the end of this, and the second has not.
            operators.letPass(Duration.ofDays(2));
            Bridge.patiently().until(() -> !view(survivors.getLast()).has("recovery"));
            announce(survivors, newcomers);
            operators.letPass(Duration.ofDays(29));
            for (NodeFolder node : everybody) {
                awaitAge(node, Duration.ofDays(31).toSeconds());
            }
            awaitAge(
                    survivors.getFirst(),
                    view(survivors.getFirst()).path("ageSeconds").asLong() + 3);
            assertThat(everybody).map(RecoveryIT::secretFiles).isEqualTo(secrets);
            assertThat(view(survivors.getFirst()).at("/motions/0/progress").asString())
                    .contains("whose delay ends");

            operators.letPass(Duration.ofDays(1));
            Bridge.patiently()
                    .until(() ->
                            view(survivors.getFirst()).at("/recovery/matured").asBoolean());
            operators.submit(survivors.getFirst());
            for (NodeFolder node : everybody) {
                Bridge.patiently()
                        .untilAsserted(() -> assertThat(on(node, "status").out())
                                .startsWith("Member")
                                .contains("held, with"));
            }

            // No chain holds a gateway's parameters, and burns wait until each mint has its source again.
            holder.node().submit(deposit.transaction());
            assertThat(holder.redeem().payout()).isPresent();
        }
    }

    private void loseAllButTheBackupsOf(List<NodeFolder> survivors) throws IOException {
        survivors.forEach(node -> on(node, "key", "backup", backupOf(node)));
        for (int number = 0; number < 4; number++) {
            network.stop(number);
            NetworkFolder.deleteTree(network.node(number).keys());
            NetworkFolder.deleteTree(network.node(number).data());
        }
        survivors.forEach(node -> on(node, "key", "restore", backupOf(node)));
    }

    private Path backupOf(NodeFolder node) {
        return dir.resolve("backup" + node.number() + ".zip");
    }

    /** It is set up as an observer first, and gets its card later. */
    private NodeFolder newcomer(int number) throws IOException {
        NodeFolder node = network.folder().node(number);
        Files.createDirectories(node.root());
        Files.writeString(node.passphraseFile(), "a secret");
        Description description = network.description();
        on(
                node,
                "init",
                "--network",
                "regtest",
                "--assets",
                "DOGE",
                "--passphrase-file",
                node.passphraseFile(),
                "--endpoint",
                "DOGE=" + description.asset("DOGE").rpc(),
                "--endpoint",
                "Ethereum=" + description.host("Ethereum").rpc(),
                "--api",
                free(),
                "--admin",
                free());
        HostPort address = free();
        on(node, "init", "--address", address);
        Files.copy(network.folder().manifest(), node.root().resolve("manifest.json"));
        assertThat(on(node, "network", "pin", network.manifest().id()).out()).contains("not among the sitting members");

        ProcessBuilder run = Jvm.darknode("run", "--config", node.config().toString());
        run.environment()
                .putAll(Map.of("DARKNODE__P2P__LISTEN", address.toString(), "DARKNODE__POLL_INTERVAL", "500ms"));
        newNodes.add(Child.start("newcomer " + number, run, node.log()));
        return node;
    }

    private void announce(List<NodeFolder> survivors, List<NodeFolder> newcomers) throws IOException {
        Manifest.Member card = Card.read(newcomers.getFirst().card());
        String lost = network.description().node(2).identity();
        assertThat(Operators.carry(
                        survivors,
                        "--recover",
                        "--remove",
                        lost,
                        network.description().node(3).identity(),
                        "--add",
                        newcomers.getFirst().card(),
                        newcomers.getLast().card()))
                .contains("RECOVER", "joins        " + card.identity() + "  " + card.address(), "leaves       " + lost);
        operators.submit(survivors.getFirst());
        for (NodeFolder node : List.of(survivors.getLast(), newcomers.getFirst())) {
            Bridge.patiently().until(() -> view(node).has("recovery"));
        }
    }

    private static void awaitAge(NodeFolder node, long seconds) {
        Bridge.patiently().until(() -> view(node).path("ageSeconds").asLong() >= seconds);
    }

    /** A dealing is stored before it is sent, and by whoever receives it. */
    private static List<String> secretFiles(NodeFolder node) {
        return Stream.of(node.keys().toFile().list())
                .filter(name -> name.startsWith("secret-"))
                .sorted()
                .toList();
    }

    private static String metrics(NodeFolder node) throws IOException {
        try (InputStream page = node.client()
                .url()
                .resolve("/metrics")
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream()) {
            return new String(page.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static HostPort free() {
        return HostPort.loopback(Ports.free());
    }
}
