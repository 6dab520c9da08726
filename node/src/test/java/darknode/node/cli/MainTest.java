package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.node.config.Manifest;
import darknode.node.config.Samples;
import darknode.node.http.Json;
import darknode.node.signing.Accusations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    private static final Pattern SPACE = Pattern.compile(" ");

    @TempDir
    private Path folder;

    @Test
    void checksAConfiguration() throws IOException {
        Path file = Samples.write(folder);
        String id = Samples.manifest().id().toHex();

        Invocation plain = Invocation.of("config", "check", "--config", file);
        Invocation json = Invocation.of("config", "check", "--config", file, "--json");

        assertThat(plain.exitCode()).isZero();
        assertThat(plain.out()).contains("valid", id).doesNotContain("hunter2");
        assertThat(json.json().get("manifestHash").asString()).isEqualTo(id);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            confg                              | Did you mean
            config                             | choose a command: check
            config check                       | cannot read darknode.toml
            config check --config absent.toml  | cannot read absent.toml: no such file
            config check --config a --colour   | Unknown option
            committee propose                  | choose one change
            committee propose --rotate --veto  | choose one change
            committee propose --recover        | needs --remove
            committee approve 5f1c09a2b7d4e83  | give 16 to 64
            localnet reshare --dir a --nodes 3 | 4 to 100 nodes
            """)
    void exitsWithTwoOnBadUsage(String line, String message) {
        Invocation plain = Invocation.of(SPACE.splitAsStream(line).toArray());
        Invocation json = Invocation.of(SPACE.splitAsStream("--json " + line).toArray());

        assertThat(plain.exitCode()).isEqualTo(2);
        assertThat(plain.out()).isEmpty();
        assertThat(plain.err()).contains(message).doesNotContain("Exception");
        assertThat(json.exitCode()).isEqualTo(2);
        assertThat(json.json().get("error").asString()).contains(message);
    }

    @Test
    void refusesAPluginThatIsNotThere() throws IOException {
        Path file = Samples.write(folder);
        Files.writeString(file, Files.readString(file).replace("plugins = []", "plugins = ['own.jar']"));
        assertThat(Invocation.of("config", "check", "--config", file).err())
                .contains(folder.resolve("own.jar") + " is missing");
    }

    @Test
    void provesNothingFromMadeUpEvidence() throws IOException {
        Samples.write(folder);
        Path file = Files.writeString(
                folder.resolve("proof.json"),
                Json.write(new Accusations(List.of(new Accusations.Accusation(
                        Samples.manifest().members().getFirst().identity(),
                        1,
                        Samples.manifest().members().stream()
                                .map(Manifest.Member::identity)
                                .toList(),
                        "dealt a bad share",
                        "0100")))));

        Invocation verdict = Invocation.of("evidence", "verify", file, "--manifest", folder.resolve("manifest.json"));

        assertThat(verdict.exitCode()).isEqualTo(1);
        assertThat(verdict.out()).startsWith("NOT proven");
    }

    @Test
    void givesHelpAtEveryLevel() {
        assertThat(Invocation.of("--help").out()).contains("config", "Exit codes");
        assertThat(Invocation.of("config", "check", "-h").out()).contains("--config=FILE");
        assertThat(Invocation.of("config", "--help", "--json")
                        .json()
                        .get("help")
                        .asString())
                .contains("check");
    }

    @Test
    void keepsArgumentsFromSteeringTheTerminal() {
        assertThat(Invocation.of("config", "check", "--config", "\u001b[2J").err())
                .contains("\\u001b[2J")
                .doesNotContain("\u001b");
    }
}
