package darknode.node.admin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.node.config.NodeConfig;
import darknode.node.files.DurableFile;
import darknode.node.files.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.random.RandomGenerator;

/** The secret that the administration listener asks for. Whoever can read the data folder may administer the node. */
public final class AdminToken {
    private static final String FILE = "admin.token";

    private final String secret;

    AdminToken(String secret) {
        this.secret = secret;
    }

    public static AdminToken loadOrCreate(NodeConfig config, RandomGenerator random) throws IOException {
        Path file = fileOf(config);
        if (Files.notExists(file) || TextFile.read(file).isBlank()) {
            byte[] secret = new byte[Bytes32.SIZE];
            random.nextBytes(secret);
            DurableFile.replace(file, Bytes.utf8(Bytes.of(secret).toHex() + "\n"));
        }
        return load(config);
    }

    static AdminToken load(NodeConfig config) throws IOException {
        return new AdminToken(TextFile.read(fileOf(config)).strip());
    }

    static Path fileOf(NodeConfig config) {
        return config.dataFolder().resolve(FILE);
    }

    String header() {
        return "Bearer " + secret;
    }

    boolean matches(String header) {
        return MessageDigest.isEqual(
                Bytes.utf8(header()).toArray(), Bytes.utf8(header).toArray());
    }

    @Override
    public String toString() {
        return "AdminToken[hidden]";
    }
}
