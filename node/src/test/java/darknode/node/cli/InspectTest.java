package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.chains.account.Account;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class InspectTest {
    private static final Path VECTORS = Path.of(System.getProperty("darknode.vectors", "absent"));
    private static final String ONE_INPUT = "01" + "00".repeat(32) + "ffffffff" + "025151" + "ffffffff";
    private static final String OUTPUTS_OF_5_AND_7 = "02" + "05000000000000000151" + "07000000000000000151";
    private static final Bytes COINBASE = Bytes.fromHex("01000000" + ONE_INPUT + OUTPUTS_OF_5_AND_7 + "00000000");
    private static final Bytes HEADER = Bytes.fromHex("01000000" + "11".repeat(32) + twice(COINBASE) + "00".repeat(12));
    private static final Bytes BLOCK = Bytes.concat(HEADER, Bytes.fromHex("01"), COINBASE);

    @TempDir
    private Path folder;

    @Test
    void decodesABlockInBinaryOrHexadecimal() throws IOException {
        Path binary = Files.write(folder.resolve("block.bin"), BLOCK.toArray());
        Path hex = Files.writeString(folder.resolve("block.hex"), BLOCK.toHex() + "\r\n");

        JsonNode block =
                Invocation.of("inspect", "block", "BTC", binary, "--json").json();

        assertThat(block.get("hash").asString())
                .isEqualTo(twice(HEADER).reversed().toHex());
        assertThat(block.get("totalOutput").stringValue()).isEqualTo("12");
        assertThat(Invocation.of("inspect", "block", "BTC", hex).out())
                .contains("0.00000012 BTC", twice(COINBASE).reversed().toHex());
    }

    @Test
    void failsOnABlockThatIsCutShort() throws IOException {
        Path file = Files.write(folder.resolve("block.bin"), BLOCK.slice(0, 100).toArray());

        Invocation run = Invocation.of("inspect", "block", "DOGE", file, "--json");

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.json().get("error").asString()).contains("is not a Dogecoin block");
        assertThat(Invocation.of("inspect", "block", "XYZ", file).exitCode()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"BTC/toEthereum,mainnet,3", "BTC/toEthereum,regtest,2", "DOGE/toEthereum,testnet,2"})
    void derivesAnAddressOnTheChosenNetwork(String selector, String network, String prefix) {
        assertThat(gateway(selector, network, Account.ZERO, Bytes32.ZERO, "", Point.G)
                        .json()
                        .get("address")
                        .asString())
                .startsWith(prefix);
    }

    @ParameterizedTest
    @CsvSource({
        "BTC/fromEthereum,mainnet,00,has a gateway",
        "XYZ/toEthereum,mainnet,00,no adapter",
        "BTC/toEthereum,main,00,must be mainnet",
        "BTC/toEthereum,mainnet,0,hexadecimal digits"
    })
    void refusesBadGatewayParameters(String selector, String network, String payload, String message) {
        Invocation run = gateway(selector, network, Account.ZERO, Bytes32.ZERO, payload, Point.G);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.json().get("error").asString()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({
        "BTC, taproot, --refund-after, bc1p",
        "BTC, segwit, --refund-after, bc1q",
        "BTC, legacy, --refund-after, 3",
        "DOGE, legacy, --refund-height, [9A]"
    })
    void theTypeAndTheRefundGoIntoTheAddress(String asset, String type, String time, String prefix) {
        assertThat(List.of(
                        typed(asset, "--type", type),
                        typed(asset, "--type", type, "--refund-key", Point.G, time, 144),
                        typed(asset, "--type", type, "--refund-key", Point.G, time, 145)))
                .map(run -> run.json().get("address").asString())
                .doesNotHaveDuplicates()
                .allMatch(address -> address.matches(prefix + ".*"));
    }

    @ParameterizedTest
    @CsvSource({
        "DOGE, --type taproot, only legacy",
        "BTC, --type direct, --type: expected",
        "BTC, --refund-after 144, a refund takes",
        "BTC, --refund-key KEY, a refund takes",
        "BTC, --refund-key KEY --refund-after 0, between 1 and 65535",
        "BTC, --refund-key KEY --refund-height 144, after a number of blocks",
        "DOGE, --refund-key KEY --refund-after 144, at a height"
    })
    void refusesAScriptThatTheChainLacks(String asset, String options, String message) {
        Invocation run = typed(
                asset, (Object[]) options.replace("KEY", Point.G.toString()).split(" "));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.json().get("error").asString()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"BTC,btc-main-866342", "BTC,btc-test-924634", "DOGE,doge-main-371337", "DOGE,doge-regtest-341"})
    void decodesPublicBlocks(String asset, String name) {
        JsonNode expected = vector("blocks/" + name + ".json");

        JsonNode block = Invocation.of("inspect", "block", asset, VECTORS.resolve("blocks/" + name + ".bin"), "--json")
                .json();

        assertThat(block.get("hash")).isEqualTo(expected.get("hash"));
        assertThat(block.get("txids")).isEqualTo(expected.get("txids"));
        assertThat(block.get("totalOutput")).isEqualTo(expected.get("totalOutputValue"));
    }

    @Test
    void derivesTheGatewaysThatRenJsDoes() {
        Stream<JsonNode> mints = vector("renvm/vectors.json")
                .get("transfers")
                .valueStream()
                .filter(mint -> mint.has("gatewayAddress")
                        && mint.path("network").asString("").matches("(bit|doge)coin-.*"));

        assertThat(mints).isNotEmpty().allSatisfy(mint -> {
            Function<String, String> field = name -> mint.get(name).asString();
            JsonNode derived = gateway(
                            field.apply("selector"),
                            field.apply("network").replaceFirst(".*-", ""),
                            field.apply("to"),
                            field.apply("nonce"),
                            field.apply("payload"),
                            field.apply("gPubKey"))
                    .json();

            assertThat(derived.get("address")).isEqualTo(mint.get("gatewayAddress"));
            assertThat(derived.get("gHash")).isEqualTo(mint.get("gHash"));
        });
    }

    private static Invocation typed(String asset, Object... options) {
        return gateway(asset + "/toEthereum", "mainnet", Account.ZERO, Bytes32.ZERO, "", Point.G, options);
    }

    private static Invocation gateway(
            String selector, String network, Object to, Object nonce, String payload, Object key, Object... more) {
        Stream<Object> words = Stream.of(
                "inspect",
                "gateway",
                "--json",
                "--selector",
                selector,
                "--network",
                network,
                "--to",
                to,
                "--nonce",
                nonce,
                "--payload",
                payload,
                "--key",
                key);
        return Invocation.of(Stream.concat(words, Stream.of(more)).toArray());
    }

    private static JsonNode vector(String name) {
        assumeTrue(Files.isDirectory(VECTORS), "the public vectors are absent");
        return JsonMapper.shared().readTree(VECTORS.resolve(name));
    }

    private static Bytes32 twice(Bytes content) {
        return Hashes.sha256(Hashes.sha256(content).bytes());
    }
}
