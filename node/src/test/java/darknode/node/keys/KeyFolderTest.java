package darknode.node.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyFolderTest {
    private static final Passphrase PASSPHRASE = Passphrase.of("correct horse");
    private static final Bytes NAME = Bytes.utf8("../share/0");
    private static final Bytes SHARE = Bytes.utf8("a share of the group's key");

    private Path folder;
    private KeyFolder keys;

    @BeforeEach
    void create(@TempDir Path home) {
        folder = home.resolve("node keys");
        keys = KeyFolder.create(folder, PASSPHRASE, new Random(1));
    }

    @Test
    void givesEverythingBackAfterARestart() {
        PrivateKey epochKey = keys.epochKey(0);
        keys.put(NAME, SHARE);
        keys.put(Bytes.EMPTY, Bytes.EMPTY);

        KeyFolder reopened = KeyFolder.open(folder, PASSPHRASE);

        assertThat(reopened.identity()).isEqualTo(keys.identity());
        assertThat(reopened.epochKey(0)).isEqualTo(epochKey).isNotEqualTo(reopened.epochKey(1));
        assertThat(reopened.all()).isEqualTo(Map.of(NAME, SHARE, Bytes.EMPTY, Bytes.EMPTY));
    }

    @Test
    void aRemovedSecretIsGoneForGood() {
        keys.put(NAME, SHARE);
        keys.remove(NAME);
        keys.remove(NAME);

        assertThat(KeyFolder.open(folder, PASSPHRASE).all()).isEmpty();
    }

    @Test
    void erasingOverwritesTheFileUnderEveryNameThatItHas() throws IOException {
        PrivateKey erased = keys.epochKey(1);
        PrivateKey kept = keys.epochKey(2);
        Path link = Files.createLink(folder.resolveSibling("link"), folder.resolve("epoch-1.key"));

        keys.removeEpochKey(1);

        assertThat(Files.readAllBytes(link)).isNotEmpty().containsOnly(0);
        assertThat(keys.epochKeys()).isEqualTo(Map.of(2L, kept));
        assertThat(keys.epochKey(1)).isNotEqualTo(erased);
    }

    @Test
    void aCopyThatAKillLeftBehindGoesWithTheSecret() throws IOException {
        keys.put(NAME, SHARE);
        Path copy = Files.writeString(folder.resolve(".123.partial"), "sealed");

        keys.remove(NAME);

        assertThat(copy).doesNotExist();
    }

    @Test
    void aSecondNameThatAKillLeftBehindGoesWithoutHarmingItsFile() throws IOException {
        PrivateKey live = keys.epochKey(2);
        Path secondName = Files.createLink(folder.resolve(".123.partial"), folder.resolve("epoch-2.key"));

        keys.remove(NAME);

        assertThat(secondName).doesNotExist();
        assertThat(keys.epochKeys()).isEqualTo(Map.of(2L, live));
    }

    @Test
    void aBackupLeavesOutTheKeyOfAnEpochThatIsStillToBeDealt() throws IOException {
        Stream.of(2L, 3L).forEach(keys::epochKey);
        assertThat(backedUp("without shares")).contains("epoch-2.key", "epoch-3.key");

        keys.put(Bytes.utf8(Secrets.SHARES + "ab/2/"), SHARE);
        assertThat(backedUp("in epoch 2"))
                .hasSize(3)
                .contains("identity.key", "epoch-2.key")
                .doesNotContain("epoch-3.key");

        keys.put(Bytes.utf8(Secrets.SHARES + "ab/3/"), SHARE);
        assertThat(backedUp("once dealt")).contains("epoch-2.key", "epoch-3.key");
    }

    @Test
    void storesOnlyCiphertextThatOnlyItsOwnerCanRead() throws IOException {
        keys.put(NAME, SHARE);
        String[] secrets = {
            SHARE.toHex(),
            keys.identity().toBytes32().toHex(),
            keys.epochKey(0).toBytes32().toHex()
        };

        assertThat(mode(folder)).isEqualTo("rwx------");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).hasSize(3).allSatisfy(file -> {
                assertThat(mode(file)).isEqualTo("rw-------");
                assertThat(Bytes.of(Files.readAllBytes(file)).toHex()).doesNotContain(secrets);
            });
        }
    }

    @Test
    void replacesNothing() {
        keys.put(NAME, SHARE);
        keys.put(NAME, SHARE);
        Path identity = folder.resolve("identity.key");

        assertThatThrownBy(() -> keys.put(NAME, Bytes.EMPTY)).hasMessageContaining("already holds another secret");
        assertThatThrownBy(() -> KeyFolder.create(folder, PASSPHRASE, new Random(2)))
                .hasMessageContaining("already holds keys");
        assertThatThrownBy(KeyFile.seal(identity, Bytes32.ZERO, Bytes32.ZERO, SHARE)::write)
                .hasMessageContaining("exists");
        assertThat(KeyFolder.open(folder, PASSPHRASE).all()).isEqualTo(Map.of(NAME, SHARE));
    }

    @Test
    void tellsAWrongPassphraseFromDamage() throws IOException {
        assertThatThrownBy(() -> KeyFolder.open(folder, Passphrase.of("wrong")))
                .hasMessageContaining("passphrase is wrong");

        Path file = folder.resolve("identity.key");
        byte[] clean = Files.readAllBytes(file);
        for (int at = 0; at < clean.length; at++) {
            byte[] flipped = clean.clone();
            flipped[at] ^= 1;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(clean, at))) {
                Files.write(file, damaged);
                assertThatThrownBy(() -> KeyFolder.open(folder, PASSPHRASE))
                        .isInstanceOf(KeyException.class)
                        .hasMessageContaining("is damaged");
            }
        }
    }

    @Test
    void refusesANewerFormat() throws IOException {
        Files.write(folder.resolve("identity.key"), new byte[] {2});

        assertThatThrownBy(() -> KeyFolder.open(folder, PASSPHRASE)).hasMessageContaining("has format 2");
    }

    @Test
    void refusesAKeyUnderAnotherName() throws IOException {
        keys.epochKey(0);
        Files.copy(folder.resolve("epoch-0.key"), folder.resolve("epoch-1.key"));

        assertThatThrownBy(() -> keys.epochKey(1)).hasMessageContaining("was renamed");
    }

    @Test
    void refusesAFolderThatOthersCanRead() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-x---"));

        assertThatThrownBy(() -> KeyFolder.open(folder, PASSPHRASE)).hasMessageContaining("chmod 700");
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }

    private List<String> backedUp(String name) throws IOException {
        Path archive = folder.resolveSibling(name);
        KeyArchive.write(keys, archive);
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }
}
