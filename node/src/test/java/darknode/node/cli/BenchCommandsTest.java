package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bitcoinj.params.MainNetParams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class BenchCommandsTest {
    @TempDir
    Path folder;

    @Test
    void aScanFindsTheAddedDepositAmongFewAndManyGateways() throws IOException {
        Path block = Files.write(
                folder.resolve("block"), MainNetParams.get().getGenesisBlock().serialize());

        JsonNode result = Invocation.of("bench", "scan", block, "--few", 3, "--many", 1100, "--rounds", 1, "--json")
                .json();

        assertThat(result.path("transactions").asInt()).isOne();
        assertThat(result.at("/few/depositsFound").asInt()).isOne();
        assertThat(result.at("/many/depositsFound").asInt()).isOne();
    }

    @Test
    void aFileThatIsNoBlockIsRefused() throws IOException {
        Invocation scan = Invocation.of("bench", "scan", Files.writeString(folder.resolve("block"), "no block"));

        assertThat(scan.exitCode()).isOne();
        assertThat(scan.err()).contains("the input ends");
    }

    @ParameterizedTest
    @CsvSource({
        "load, speed, 'latency, burns, burst, idle'",
        "load, --deposits=2001, --deposits must be from 1 to 2000",
        "restart, --rounds=0, --rounds must be from 1"
    })
    void aMistakeIsNamedBeforeAnythingStarts(String command, String argument, String message) {
        Invocation bench = Invocation.of("bench", command, argument);

        assertThat(bench.exitCode()).isEqualTo(2);
        assertThat(bench.err()).contains(message);
    }
}
