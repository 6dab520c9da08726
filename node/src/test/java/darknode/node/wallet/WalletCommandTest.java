package darknode.node.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.node.cli.Invocation;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The commands that need no node. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WalletCommandTest {
    private Path dir;
    private Path wallet;
    private Path passphrase;
    private JsonNode restored;

    @BeforeAll
    void restore(@TempDir Path folder) throws IOException {
        dir = folder;
        wallet = dir.resolve("wallet");
        passphrase = Files.writeString(dir.resolve("passphrase"), "secret\n");
        restored = run(
                        "restore",
                        "--words-file",
                        Files.writeString(dir.resolve("words"), MnemonicTest.WORDS, StandardCharsets.UTF_16),
                        "--bip39-passphrase-file",
                        Files.writeString(dir.resolve("bip39"), "Gr\u00fc\u00dfe fin \u3071\r\n"),
                        "--json")
                .json();
    }

    @Test
    void keepsItsSecretsEncryptedAndToItsOwner() throws IOException {
        assertThat(restored.at("/addresses/DOGE").asString()).isEqualTo("DBH9TRc2ebyRQo7EsSh5apWFAk1iiBu1Z9");
        assertThat(restored.toString()).doesNotContain("athlete");
        assertThat(Files.readString(wallet.resolve("wallet.key"), StandardCharsets.ISO_8859_1))
                .doesNotContain("athlete");
        assertThat(Stream.of("", "wallet.key", "BTC.journal"))
                .map(name -> PosixFilePermissions.toString(Files.getPosixFilePermissions(wallet.resolve(name))))
                .containsExactly("rwx------", "rw-------", "rw-------");
        assertThatThrownBy(() -> WalletFolder.open(wallet, Passphrase.of("other")))
                .hasMessageContaining("passphrase is wrong");
        assertThatThrownBy(() -> KeyFolder.create(wallet, Passphrase.of("other"), new Random(1)))
                .hasMessageContaining("never replaced");
    }

    @Test
    void makesNoWalletBesideAnotherOnesJournal() throws IOException {
        Path remains = Files.createTempDirectory(dir, "remains");
        Files.copy(wallet.resolve("BTC.journal"), remains.resolve("BTC.journal"));

        assertThat(Invocation.of("wallet", "new", "--wallet", remains, "--passphrase-file", passphrase)
                        .err())
                .contains("left from another wallet");
        assertThat(WalletFolder.exists(remains)).isFalse();
    }

    @Test
    void showsASecretOnlyAfterItsWarning() {
        Invocation unasked = run("export", "DOGE", "--private");

        assertThat(unasked.exitCode()).isEqualTo(2);
        assertThat(unasked.out()).contains("Whoever sees this").doesNotContain("dgpv");
        assertThat(run("export", "doge", "--private", "--yes").out()).startsWith("dgpv");
        assertThat(run("export", "DOGE").out()).startsWith("dgub");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            new                                 | 1 | never replaced
            restore feed athlete word           | 2 | never arguments
            restore --passphrase=athlete        | 2 | Unknown option
            new --ask-bip39-passphrase athlete  | 2 | never arguments
            new --bip39-passphrase=athlete      | 2 | Unknown option
            address LTC                         | 2 | holds BTC and DOGE
            address DOGE --segwit               | 2 | no segwit
            refund-key BTC --index 1000         | 2 | 0 to 999
            rescan BTC --since 01/02/2024       | 2 | year-month-day
            rescan BTC --birthday 800000        | 2 | BTC=800000
            rescan BTC --gap 5                  | 2 | between 20 and
            export BTC --words                  | 2 | --words alone
            balance                             | 2 | name a node
            """)
    void namesAMistakeAndRepeatsNoSecret(String line, int exitCode, String message) {
        Invocation result = run(Pattern.compile(" ").splitAsStream(line).toArray());

        assertThat(result.err()).contains(message).doesNotContain("athlete");
        assertThat(result.exitCode()).isEqualTo(exitCode);
    }

    private Invocation run(Object... words) {
        return Invocation.of(Stream.of(
                        Stream.of("wallet"),
                        Stream.of(words),
                        Stream.of("--wallet", wallet, "--passphrase-file", passphrase))
                .flatMap(part -> part)
                .toArray());
    }
}
