package darknode.chains;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import darknode.base.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Other projects' test vectors, which are not committed. A test that asks for an absent one is skipped. */
public final class Vectors {
    private static final Path ROOT = Path.of(System.getProperty("darknode.vectors", "absent"));

    private Vectors() {}

    public static Bytes bytes(String name) {
        Path file = ROOT.resolve(name);
        assumeTrue(Files.exists(file), "the public test vector " + file + " is absent");
        try {
            return Bytes.of(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static JsonNode json(String name) {
        return JsonMapper.shared().readTree(bytes(name).toArray());
    }
}
