package darknode.node.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverridesTest {
    private final Path file;

    OverridesTest(@TempDir Path folder) throws IOException {
        file = Samples.write(folder);
    }

    @Test
    void variablesReplaceAndAddSettingsOfEveryType() {
        NodeConfig config = read(Map.of(
                "DARKNODE__API__LISTEN",
                "0.0.0.0:1",
                "DARKNODE__POLICY__DRY_RUN",
                "false",
                "DARKNODE__HOSTS__ETHEREUM__MAX_LOG_RANGE",
                "7",
                "DARKNODE__ASSETS__DOGE__ENDPOINTS",
                "[\"http://127.0.0.1:2\"]",
                "DARKNODE__POLICY__DOGE__DAILY_LIMIT",
                "\"5\"",
                "DARKNODE_LOG",
                "unrelated"));

        assertThat(config.api().listen()).hasToString("0.0.0.0:1");
        assertThat(config.api().corsOrigins()).hasSize(1);
        assertThat(config.policy().dryRun()).isFalse();
        assertThat(config.hosts().get("Ethereum").maxLogRange()).isEqualTo(7);
        assertThat(config.assets()).containsOnlyKeys("BTC", "DOGE");
        assertThat(config.policy().limitsOf("DOGE").dailyLimit()).contains(Amount.of(500_000_000));
    }

    @Test
    void aMistakeNamesTheVariable() {
        assertThatThrownBy(() -> read(Map.of("DARKNODE__API__LISTN", "x")))
                .hasMessage("DARKNODE__API__LISTN: unknown key; did you mean listen?");
        assertThatThrownBy(() -> read(Map.of("DARKNODE__ASSETS__BTC__ENDPOINTS", "[\"hunter2\"]")))
                .hasMessageStartingWith("DARKNODE__ASSETS__BTC__ENDPOINTS[0]: expected a URL");
    }

    @Test
    void anAddedSettingTakesItsExamplesPlaceButNeverInsideATable() throws IOException {
        Files.writeString(file, "# mine\n# data = \"example\"\n[api]\n# keys = \"example\"\n");
        ConfigEdit.add(file, "data", "a\\b");
        ConfigEdit.add(file, "keys", "c");
        assertThat(file).hasContent("keys = \"c\"\n# mine\ndata = \"a\\\\b\"\n[api]\n# keys = \"example\"\n");
    }

    private NodeConfig read(Map<String, String> environment) {
        return ConfigReader.read(ConfigReader.settings(file, environment));
    }
}
