package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.node.localnet.NetworkFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class KeyCommandTest {
    private final Path home;
    private final Path keys;
    private final Path passphrase;
    private final Path backup;
    private final JsonNode made;

    KeyCommandTest(@TempDir Path home) throws IOException {
        this.home = home;
        keys = home.resolve("keys");
        backup = home.resolve("keys.zip");
        passphrase = Files.writeString(home.resolve("passphrase"), "the first\n");
        made = key("generate").json();
    }

    @Test
    void aBackupRestoresTheSameKeysAndNothingIsEverReplaced() throws IOException {
        assertThat(key("backup", backup).exitCode()).isZero();
        assertThat(Stream.of(key("generate"), key("backup", backup), key("restore", backup)))
                .allSatisfy(refused -> {
                    assertThat(refused.exitCode()).isEqualTo(1);
                    assertThat(refused.err()).containsAnyOf("never replaced", "a file of that name exists");
                });
        assertThat(key("show").json()).isEqualTo(made);

        Files.createSymbolicLink(keys, Files.move(keys, home.resolve("another volume")));
        assertThat(key("restore", backup).err()).contains("is a link");

        Files.delete(keys);

        assertThat(key("restore", backup).json()).isEqualTo(made);
        assertThat(key("verify").json().at("/epochKeys/1").asString()).hasSize(66);
        assertThat(home).isDirectoryNotContaining("glob:**.restoring*");
    }

    @Test
    void aNewPassphraseOpensTheFolderButNotOlderBackups() throws IOException {
        key("backup", backup);
        Path next = Files.writeString(home.resolve("next"), "the second");
        assertThat(key("passwd", "--new-passphrase-file", next).exitCode()).isZero();
        assertThat(key("show").err()).contains("the passphrase is wrong");

        Files.copy(next, passphrase, StandardCopyOption.REPLACE_EXISTING);

        assertThat(key("show").json()).isEqualTo(made);
        assertThat(key("verify", backup).err()).contains("the passphrase is wrong for the keys in " + backup);
    }

    @Test
    void damageIsFoundAndABadBackupRestoresNothing() throws IOException {
        Files.write(keys.resolve("epoch-1.key"), new byte[] {1, 2, 3});
        assertThat(key("verify").err()).contains("epoch-1.key is damaged");
        assertThat(key("backup", backup).exitCode()).isEqualTo(1);
        NetworkFolder.deleteTree(keys);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(backup))) {
            zip.putNextEntry(new ZipEntry("../outside.key"));
        }

        assertThat(key("restore", backup).err()).contains("something other than keys");
        assertThat(key("restore", passphrase).err()).contains("is no backup");
        assertThat(home).isDirectoryNotContaining("glob:**{keys,outside.key}");
    }

    private Invocation key(Object... arguments) {
        return Invocation.of(Stream.of(
                        List.of("key"),
                        List.of(arguments),
                        List.of("--keys", keys, "--passphrase-file", passphrase, "--json"))
                .flatMap(List::stream)
                .toArray());
    }
}
