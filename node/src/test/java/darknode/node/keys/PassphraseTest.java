package darknode.node.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PassphraseTest {
    private static final Map<String, String> ENVIRONMENT = Map.of(Passphrase.VARIABLE, "exported");

    @TempDir
    private Path folder;

    @Test
    void prefersAFileThenTheEnvironmentThenThePrompt() throws IOException {
        Path file = Files.writeString(folder.resolve("passphrase"), "\ufeff saved \r\n", StandardCharsets.UTF_16LE);

        assertThat(find(Optional.of(file), ENVIRONMENT)).contains(" saved ");
        assertThat(find(Optional.empty(), ENVIRONMENT)).contains("exported");
        assertThat(find(Optional.empty(), Map.of())).contains("typed");
    }

    @Test
    void saysWhatIsMissing() {
        assertThatThrownBy(() -> Passphrase.find(Optional.empty(), Map.of(), Optional::empty))
                .hasMessageContaining(Passphrase.VARIABLE);
        assertThatThrownBy(() -> find(Optional.of(folder.resolve("absent")), ENVIRONMENT))
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> Passphrase.of("")).hasMessageContaining("empty");
    }

    @Test
    void takesEitherSpellingOfAnAccent() {
        assertThat(Passphrase.of("caf\u00e9").bytes())
                .isEqualTo(Passphrase.of("cafe\u0301").bytes());
    }

    @Test
    void neverShowsItself() {
        assertThat(Passphrase.of("hunter2").toString()).doesNotContain("hunter2");
    }

    private static Optional<String> find(Optional<Path> file, Map<String, String> environment) {
        return Passphrase.find(file, environment, () -> Optional.of("typed"))
                .bytes()
                .asText();
    }
}
