package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.mpc.KeyRing;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import darknode.node.keys.Secrets;
import darknode.node.localnet.NodeFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A node's shares, dealings and epoch keys at one moment, to be looked for later.
 *
 * <p>The search fails if a key file stays or was copied anywhere in the node's folder, if an old secret is stored again
 * under another name, if one was ever written in the clear or in hexadecimal (to the log, or to RocksDB's log or
 * tables, which keep deleted values), or if a file was unlinked without being overwritten. It does not see what a file
 * system or a flash disk keeps of overwritten blocks.
 */
final class Traces {
    // Shorter records are hashes, which the registry publishes.
    private static final int SHORTEST_DEALING = 100;

    private final NodeFolder node;
    private final KeyFolder keys;
    private final List<Bytes> plain = new ArrayList<>();
    private final List<Bytes> sealed = new ArrayList<>();
    private final List<Path> secondNames = new ArrayList<>();

    /** Also shows that the search finds what is there. */
    Traces(NodeFolder node, Path scratch) throws IOException {
        this.node = node;
        this.keys = KeyFolder.open(node.keys(), Passphrase.find(Optional.of(node.passphraseFile())));
        Map<Bytes, Bytes> secrets = keys.all();
        List<Bytes> shares = secrets.entrySet().stream()
                .filter(secret -> secret.getKey().startsWith(Bytes.utf8(Secrets.SHARES)))
                .flatMap(ring -> KeyRing.decode(ring.getValue()).shares().stream())
                .map(share -> tail(share.encode()))
                .toList();
        assertThat(shares).isNotEmpty();
        assertThat(secrets.keySet()).as("the dealings").anyMatch(name -> !name.startsWith(Bytes.utf8(Secrets.SHARES)));
        assertThat(keys.epochKeys()).isNotEmpty();
        plain.addAll(shares);
        keys.epochKeys().values().forEach(key -> plain.add(key.toBytes32().bytes()));
        secrets.values().stream()
                .filter(value -> value.size() >= SHORTEST_DEALING)
                .forEach(plain::add);

        Path links = Files.createTempDirectory(scratch, "links");
        for (Path file : files(node.keys())) {
            if (!file.endsWith("identity.key")) {
                sealed.add(tail(Bytes.of(Files.readAllBytes(file))));
                secondNames.add(Files.createLink(links.resolve(file.getFileName()), file));
            }
        }
        assertThat(found(sealed, contents(node.root()))).isEqualTo(sealed.size());
        assertThat(found(plain, decrypted())).isEqualTo(plain.size());
    }

    /** The database holds the network's id, which shows that its files can be searched. */
    void assertGone(Bytes32 networkId) throws IOException {
        List<String> everything = contents(node.root());
        assertThat(found(List.of(networkId.bytes()), contents(node.data().resolve("database"))))
                .isOne();
        assertThat(found(sealed, everything)).as("old key files").isZero();
        assertThat(found(plain, everything)).as("old secrets in the clear").isZero();
        assertThat(found(plain, decrypted())).as("old secrets in new key files").isZero();
        for (Path link : secondNames) {
            assertThat(Files.readAllBytes(link))
                    .as("the old blocks of " + link.getFileName())
                    .containsOnly(0);
        }
    }

    private List<String> decrypted() {
        return Stream.concat(
                        keys.all().values().stream(),
                        keys.epochKeys().values().stream()
                                .map(key -> key.toBytes32().bytes()))
                .map(bytes -> text(bytes.toArray()))
                .toList();
    }

    private static long found(List<Bytes> needles, List<String> haystacks) {
        return needles.stream()
                .filter(needle -> Stream.of(text(needle.toArray()), needle.toHex())
                        .anyMatch(form -> haystacks.stream().anyMatch(haystack -> haystack.contains(form))))
                .count();
    }

    private static List<String> contents(Path folder) throws IOException {
        List<String> contents = new ArrayList<>();
        for (Path file : files(folder)) {
            try {
                contents.add(text(Files.readAllBytes(file)));
            } catch (NoSuchFileException _) {
                // A running node has just replaced it.
            }
        }
        return contents;
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private static Bytes tail(Bytes bytes) {
        return bytes.slice(bytes.size() - Bytes32.SIZE, bytes.size());
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
