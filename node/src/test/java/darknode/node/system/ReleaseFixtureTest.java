package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.client.http.NodeClient;
import darknode.node.admin.AdminClient;
import darknode.node.config.NodeConfig;
import darknode.node.config.Setup;
import darknode.node.daemon.Daemon;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Starts a node on what each release wrote: a local network's member, killed after both coins went in and out, the
 * key was rotated and new fees were proposed. The folders never change, and a release adds its own.
 */
class ReleaseFixtureTest {
    private static final Path RELEASES =
            Path.of(System.getProperty("darknode.root"), "node/src/test/resources/releases");

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASES)) {
            return folders.toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aNodeOpensItsKeysAndItsBooksWithNoChainAndNoPeer(Path release, @TempDir Path home) throws IOException {
        copy(release, home);
        Setup stored = Setup.load(home.resolve("darknode.toml"));
        NodeConfig config = Configs.cutOff(Configs.movedTo(home, stored.config()));
        NodeClient node = new NodeClient(config.api().url());
        JsonNode gateway = JsonMapper.shared().readTree(home.resolve("gateway.json"));

        try (Daemon _ = Daemon.start(
                new Setup(config, stored.manifest()),
                KeyFolder.open(config.keysFolder(), Passphrase.find(config.passphraseFile())))) {
            Bridge.patiently()
                    .until(() -> node.get("/v1/status").get("hasShare").asBoolean());

            assertThat(lasting(node.get("/v1/transfers")))
                    .hasSize(4)
                    .isEqualTo(lasting(JsonMapper.shared().readTree(home.resolve("transfers.json"))));
            assertThat(node.get("/v1/gateways/" + gateway.get("address").asString())
                            .get("key"))
                    .isEqualTo(gateway.get("key"));
            assertThat(node.get("/v1/status").findValuesAsString("head")).hasSize(2);
            JsonNode committee = AdminClient.of(config).get("/committee");
            assertThat(committee.get("retiredKeys")).hasSize(1);
            assertThat(committee.at("/motions/0/change/kind").asString()).isEqualTo("fees");
        }
    }

    private static List<List<JsonNode>> lasting(JsonNode page) {
        return page.get("transfers")
                .valueStream()
                .map(transfer -> Stream.of("id", "state", "amount", "mint", "mintedIn", "payout")
                        .map(transfer::path)
                        .toList())
                .toList();
    }

    private static void copy(Path release, Path home) throws IOException {
        try (Stream<Path> files = Files.walk(release)) {
            for (Path file : files.skip(1).toList()) {
                Path copy = Files.copy(file, home.resolve(release.relativize(file)));
                Files.setPosixFilePermissions(
                        copy, PosixFilePermissions.fromString(Files.isDirectory(copy) ? "rwx------" : "rw-------"));
            }
        }
    }
}
