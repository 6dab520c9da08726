package darknode.node.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupTest {
    @TempDir
    private Path folder;

    private Path config;
    private Path manifest;
    private Setup expected;

    @BeforeEach
    void writeFiles() throws IOException {
        config = Samples.write(folder);
        manifest = folder.resolve("manifest.json");
        expected = new Setup(Samples.config(folder), Samples.manifest());
    }

    @Test
    void readsWhatItWrote() {
        assertThat(Setup.load(config)).isEqualTo(expected);
        assertThat(expected.toString()).doesNotContain("hunter2");
    }

    @Test
    void followsAFolderThatWasMoved(@TempDir Path elsewhere) throws IOException {
        Path moved = Files.move(config, elsewhere.resolve("darknode.toml"));

        assertThat(NodeConfig.read(moved).dataFolder()).isEqualTo(elsewhere.resolve("data"));
    }

    @Test
    void needsOnlyTheHashAndTheEndpoints() throws IOException {
        Files.writeString(config, """
                manifest_hash = "%s"
                assets.BTC.endpoints = ["http://127.0.0.1:1"]
                hosts.Ethereum.endpoints = ["http://127.0.0.1:2"]
                [[hosts.Polygon.endpoints]]
                url = "http://127.0.0.1:3"
                """.formatted(expected.manifest().id()));

        NodeConfig read = Setup.load(config).config();

        assertThat(read.admin().host()).isEqualTo("127.0.0.1");
        assertThat(read.keysFolder()).isEqualTo(folder.resolve("keys"));
        assertThat(read.assets()).containsEntry("BTC", List.of(Endpoint.of(URI.create("http://127.0.0.1:1"))));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "ISO-8859-1,false"})
    void readsFilesAsWindowsSavesThem(Charset charset, boolean marked) throws IOException {
        String mark = marked ? "\ufeff" : "";
        Files.writeString(config, (mark + "# Z\u00fcrich\n" + Files.readString(config)).replace("\n", "\r\n"), charset);
        Files.writeString(manifest, (mark + Files.readString(manifest)).replace("\n", "\r\n"), charset);

        assertThat(Setup.load(config)).isEqualTo(expected);
    }

    @Test
    void doesNotGuessTheCodePageOfAValue() throws IOException {
        Files.writeString(
                config, Files.readString(config).replace("\"data\"", "\"d\u00e4ta\""), StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> Setup.load(config)).hasMessageContaining("data: has characters that cannot be read");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            log_level =         | loglevel =           | loglevel: unknown key; did you mean log_level?
            log_level =         | colour =             | colour: unknown key; expected one of version, network
            "warn"              | "loud"               | log_level: expected error, warn
            "warn"              | warn                 | text goes in double quotes
            "warn"              | \u201cwarn\u201d     | replace the curly quotes
            "250ms"             | 250                  | poll_interval: expected a time
            "250ms"             | "0s"                 | poll_interval: expected a time
            version = 1         | version = 2          | reads only configurations of version 1
            = 500               | = 0                  | hosts.Ethereum.max_log_range: expected a whole number from 1
            127.0.0.1:42000     | 127.0.0.1:70000      | api.listen: a port lies between
            127.0.0.1:42000     | 42000                | api.listen: expected host:port
            127.0.0.1:43000     | 127.0.0.1:42000      | admin.listen: p2p or api listens there too
            user:hunter2        | user:hunter2 x       | assets.BTC.endpoints[0].url: expected a URL
            user:hunter2        | user:hunter2@x       | write @ as %40
            http://user:hunter2 | " hunter2            | endpoints: Unexpected text
            [assets.BTC]        | [assets.btc]         | is not in the manifest; did you mean BTC?
            "regtest"        | "testnet"           | network: the manifest is for regtest
            Kf4Br            | Kf4Bs               | policy.deny[0]: the address has a wrong checksum
            = "10"           | = 10.5              | policy.BTC.daily_limit: expected a number of coins in double quotes
            "passphrase"     | "~/passphrase"       | ~ is not expanded
            "manifest.json"     | "other.json"         | other.json does not exist
            """)
    void namesTheLineOfAMistakeInTheConfiguration(String right, String wrong, String message) throws IOException {
        assertMistake(config, right, wrong, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version": 1       | "version": 2, "new": 1       | reads only manifests of version 1
            "confirmations": 2 | "confirmations": 2.5         | assets[0].confirmations: expected a whole number
            "confirmations": 2 | "confirmations": 0           | assets[0].confirmations: expected a whole number
            "confirmations"    | "confirmation"               | did you mean confirmations?
            "100000"           | "0.001"                      | minimumReserve: expected a whole number of base units
            "regtest"          | "regtest", "network": "main" | not valid JSON: Duplicate
            "finalized"        | "safe"                       | hosts[1].finality: finality must be
            """)
    void namesTheLineOfAMistakeInTheManifest(String right, String wrong, String message) throws IOException {
        assertMistake(manifest, right, wrong, message);
    }

    @Test
    void refusesAnyManifestButThePinnedOne() throws IOException {
        Manifest pinned = expected.manifest();
        List<List<String>> changes = List.of(
                List.of("Sample", "Other"),
                List.of("regtest", "testnet"),
                List.of("\"home\": \"Ethereum", "\"home\": \"Polygon"),
                List.of(pinned.registry().toString(), Account.ZERO.toString()),
                List.of(pinned.members().get(1).identity().toString(), Point.G.toString()),
                List.of(pinned.members().get(2).epochKey().toString(), Point.G.toString()),
                List.of(":41003", ":41004"),
                List.of("BTC", "DOGE"),
                List.of(Hashes.sha256().toHex(), Bytes32.ZERO.toHex()),
                List.of(": 101", ": 102"),
                List.of(": 2,", ": 1,"),
                List.of("\"100000", "\"1"),
                List.of("Polygon", "Other"),
                List.of(": 137", ": 138"),
                List.of("\"finalized\"", "0"),
                List.of(pinned.homeHost().gatewayRegistry().toString(), Account.ZERO.toString()),
                List.of(pinned.homeHost().basicBridge().orElseThrow().toString(), Account.ZERO.toString()),
                List.of("\"01ab", "\"01ac"));
        for (List<String> change : changes) {
            Files.writeString(manifest, pinned.toJson().replace(change.getFirst(), change.getLast()));

            assertThatThrownBy(() -> Setup.load(config), "%s", change)
                    .hasMessageContaining("manifest_hash: the manifest's hash is");
        }
    }

    @Test
    void refusesAMemberWithTwoSeats() throws IOException {
        List<Manifest.Member> members = expected.manifest().members();
        edit(
                manifest,
                members.get(0).identity().toString(),
                members.get(1).identity().toString());

        assertThatThrownBy(() -> Manifest.read(manifest))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("appears twice");
    }

    @ParameterizedTest
    @CsvSource({"regtest,mainnet,the genesis of BTC on mainnet is 000000000019d6", "BTC,XYZ,no adapter for the asset"})
    void refusesAPinnedManifestOfAnUnknownChain(String from, String to, String message) throws IOException {
        edit(manifest, from, to);
        edit(
                config,
                expected.manifest().id().toHex(),
                Manifest.read(manifest).id().toHex());

        assertThatThrownBy(() -> Setup.load(config))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(message);
    }

    @Test
    void asksForEndpointsOfEveryChain() throws IOException {
        String text = Files.readString(config);
        Files.writeString(config, text.substring(0, text.indexOf("[hosts.Polygon]")));

        assertThatThrownBy(() -> Setup.load(config)).hasMessageContaining("add [hosts.Polygon]");
    }

    @Test
    void keepsKeysOutOfTheFolderThatMayBeThrownAway() throws IOException {
        edit(config, "\"data\"", "\"..\"");

        assertThatThrownBy(() -> Setup.load(config)).hasMessageContaining("keys: must lie outside the data folder");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            regtest | 127.0.0.1:42000 | 192.0.2.1:1     | must be on loopback
            regtest | 0.0.0.0:42000   | 127.0.0.1:1     | must be on loopback
            regtest | 127.0.0.1:42000 | localhost:42000 | the API listens there
            testnet | 127.0.0.1:42000 | 127.0.0.1:1     | is only for regtest
            """)
    void takesAPlaygroundOnlyOnRegtestAndLoopback(String kind, String api, String playground, String message)
            throws IOException {
        Network network = Network.parse(kind);
        edit(manifest, "regtest", kind);
        Bytes32 genesis = Adapters.BUILT_IN.find("BTC").genesis(network).orElse(Bytes32.ZERO);
        edit(manifest, Hashes.sha256().toHex(), genesis.toHex());
        edit(config, "regtest", kind);
        edit(config, "\"127.0.0.1:42000\"", "\"%s\"\nplayground = \"%s\"".formatted(api, playground));

        assertThatThrownBy(() -> Setup.loadUnpinned(config)).hasMessageContainingAll("api.playground: ", message);
    }

    @Test
    void refusesEndlessNesting() throws IOException {
        Files.writeString(config, "data = " + "[".repeat(50_000));
        Files.writeString(manifest, "[".repeat(50_000));

        assertThatThrownBy(() -> NodeConfig.read(config)).isInstanceOf(ConfigException.class);
        assertThatThrownBy(() -> Manifest.read(manifest)).isInstanceOf(ConfigException.class);
    }

    @Test
    void answersAnyDamageWithAValueOrAClearError() throws IOException {
        Random random = new Random(7);
        for (Path file : List.of(config, manifest)) {
            byte[] clean = Files.readAllBytes(file);
            for (int round = 0; round < 300; round++) {
                byte[] damaged = Arrays.copyOf(clean, round % 5 == 0 ? 1 + random.nextInt(clean.length) : clean.length);
                damaged[random.nextInt(damaged.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : clean[random.nextInt(clean.length)];
                Files.write(file, damaged);

                assertThat(Optional.ofNullable(catchThrowable(() -> Setup.load(config))).stream())
                        .as("%s, round %d", file, round)
                        .allMatch(ConfigException.class::isInstance);
            }
            Files.write(file, clean);
        }
    }

    private void assertMistake(Path file, String right, String wrong, String message) throws IOException {
        long line = Files.readString(file)
                        .lines()
                        .takeWhile(text -> !text.contains(right))
                        .count()
                + 1;
        edit(file, right, wrong);

        assertThatThrownBy(() -> Setup.load(config))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith(file + ":" + line + ": ")
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }

    private static void edit(Path file, String from, String to) throws IOException {
        Files.writeString(file, Files.readString(file).replace(from, to));
    }
}
