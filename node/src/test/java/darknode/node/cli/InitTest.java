package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.infra.Ports;
import darknode.node.config.Card;
import darknode.node.config.ForkSettings;
import darknode.node.config.HostPort;
import darknode.node.config.NodeConfig;
import darknode.node.config.Samples;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class InitTest {
    private final Path home;
    private final Path config;
    private final Path passphrase;

    InitTest(@TempDir Path home) throws IOException {
        this.home = home;
        config = home.resolve("darknode.toml");
        passphrase = Files.writeString(home.resolve("passphrase"), "a secret");
    }

    @Test
    void theMainNetworksPresetHoldsLargeTransfersAndASecondRunChangesNothing() throws IOException {
        JsonNode first = init("--network", "mainnet", "--address", "node.example.org:999")
                .json();
        String written = Files.readString(config);

        assertThat(init("--network", "regtest").json()).isEqualTo(first);
        assertThat(config).hasContent(written);
        assertThat(written).contains("approve_up_to = \"1\"", "listen = \"0.0.0.0:999\"", "127.0.0.1:22555");
        assertThat(Card.read(home.resolve("card.json")).identity())
                .hasToString(first.get("identity").asString());
        assertThat(init("--address", "elsewhere.example.org:999").err()).contains("move it away");
    }

    @Test
    void anObserverThatGetsACardAdvertisesItAndAnErasedKeyComesBackOnlyOnRequest() throws IOException {
        init("--bootstrap", "member.example.org:999");
        init("--address", "node.example.org:18514");
        Path card = home.resolve("card.json");
        Path cardKey = home.resolve("keys/epoch-1.key");

        assertThat(NodeConfig.read(config).peers().advertise())
                .contains(Card.read(card).address());
        assertThat(NodeConfig.read(config).peers().bootstrap())
                .containsExactly(new HostPort("member.example.org", 999));
        assertThat(card)
                .hasContent(Invocation.of("key", "card", "--config", config).out());

        Files.delete(cardKey);
        assertThat(init().json().has("card")).isFalse();
        assertThat(Invocation.of("key", "card", "--config", config).err()).contains("--new-key");
        assertThat(cardKey).doesNotExist();
        JsonNode renewed = Invocation.of("key", "card", "--new-key", "--json", "--config", config)
                .json();
        assertThat(renewed.get("identity").asString())
                .isEqualTo(Card.read(card).identity().toString());
        assertThat(renewed.get("epochKey").asString())
                .isNotEqualTo(Card.read(card).epochKey().toString());
    }

    @Test
    void theDoctorSaysHowToMendEachFault() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            init(
                    "--network",
                    "regtest",
                    "--assets",
                    "BTC",
                    "--address",
                    nobody(),
                    "--admin",
                    nobody(),
                    "--api",
                    HostPort.loopback(taken.getLocalPort()),
                    "--endpoint",
                    "BTC=http://user:hunter2@" + nobody(),
                    "--endpoint",
                    "Ethereum=" + nobody().url());
            Files.setPosixFilePermissions(passphrase, PosixFilePermissions.fromString("rw-r--r--"));

            Invocation doctor = Invocation.of("doctor", "--config", config);

            assertThat(doctor.exitCode()).isEqualTo(1);
            assertThat(doctor.out())
                    .contains(
                            "OK      keys",
                            "FAILED  passphrase",
                            "chmod 600",
                            "FAILED  api.listen",
                            "OK      p2p.listen",
                            "FAILED  BTC at",
                            "[assets.BTC]",
                            "FAILED  Ethereum at",
                            "WARNING manifest")
                    .doesNotContain("hunter2");
        }
    }

    @Test
    void eachHostGetsItsOwnPresetAndAForkItsTable() {
        Path table = Samples.FORK_TABLE;
        assertThat(init("--fork", table).err()).contains("give --endpoint TBL=URL");
        assertThat(init("--assets", "TBL").err()).contains("a plug-in or a fork's table");

        init("--fork", table, "--endpoint", "TBL=" + nobody().url(), "--hosts", "Ethereum,Harmony");

        NodeConfig written = NodeConfig.read(config);
        assertThat(written.assets()).containsOnlyKeys("TBL");
        assertThat(written.adapters().forks().values()).containsExactlyElementsOf(ForkSettings.read(table));
        assertThat(written.hosts().values())
                .map(host -> host.endpoints().getFirst().url().getPort() + " " + host.maxLogRange())
                .containsExactly("8545 2000", "9500 1024");
    }

    @Test
    void initAndTheDoctorTellOfAnUntriedChainAndNeitherAllowsIt() throws IOException {
        Invocation first = init(
                "--network",
                "mainnet",
                "--assets",
                "none",
                "--address",
                nobody(),
                "--admin",
                nobody(),
                "--api",
                nobody(),
                "--endpoint",
                "Ethereum=" + nobody().url());

        assertThat(first.err()).contains("allow_untried = true under [hosts.Ethereum]");
        assertThat(Invocation.of("doctor", "--config", config).out())
                .contains("FAILED  Ethereum: Darknode has never", "allow_untried");

        Files.writeString(config, Files.readString(config).replace("# allow_untried", "allow_untried"));
        assertThat(Invocation.of("doctor", "--config", config).out()).contains("WARNING Ethereum: Darknode has never");
    }

    @Test
    void showHidesEverySecret(@TempDir Path folder) throws IOException {
        Path sample = Samples.write(folder);

        assertThat(Invocation.of("config", "show", "--config", sample).out())
                .contains("127.0.0.1:18443/[hidden]", "daily_limit = \"10\"")
                .doesNotContain("hunter2");
        assertThat(Invocation.of("config", "show", "--config", sample, "--json")
                        .json()
                        .at("/hosts/Ethereum/max_log_range")
                        .asInt())
                .isEqualTo(500);
    }

    @Test
    void completionKnowsEveryCommand() {
        assertThat(Invocation.of("completion").out())
                .contains("complete -F", "_picocli_darknode_key_backup", "--new-passphrase-file");
    }

    private static HostPort nobody() {
        return HostPort.loopback(Ports.free());
    }

    private Invocation init(Object... arguments) {
        return Invocation.of(Stream.concat(
                        Stream.of("init", "--config", config, "--passphrase-file", passphrase, "--json"),
                        Stream.of(arguments))
                .toArray());
    }
}
