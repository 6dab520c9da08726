package darknode.infra;

import darknode.base.Bytes;
import darknode.base.Hashes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Fetches anvil from npm, at the version and hashes that the bundled lock file pins. */
final class AnvilPackage {
    private static final String LOCK_FILE = "package-lock.json";
    private static final Duration INSTALL_LIMIT = Duration.ofMinutes(10);

    private AnvilPackage() {}

    static Path binary(ToolCache cache) {
        String pin = Hashes.sha256(resource(LOCK_FILE)).toHex().substring(0, 12);
        return cache.folder("anvil-" + platform() + "-" + pin, AnvilPackage::install)
                .resolve(binaryInPackage());
    }

    private static void install(Path folder) throws IOException {
        Path npm = ToolCache.onPath("npm")
                .orElseThrow(() -> new InfraException(
                        "the local EVM chain, anvil, is fetched with npm: install Node.js 20 or later, with npm"));
        for (String name : List.of("package.json", LOCK_FILE)) {
            Files.write(folder.resolve(name), resource(name).toArray());
        }
        ProcessBuilder command = new ProcessBuilder(
                npm.toString(), "ci", "--ignore-scripts", "--include=optional", "--no-audit", "--no-fund");
        Child.start("npm, fetching anvil,", command.directory(folder.toFile()), folder.resolve("install.log"))
                .awaitSuccess(INSTALL_LIMIT);
        if (!Files.isExecutable(folder.resolve(binaryInPackage()))) {
            throw new InfraException("npm fetched no anvil for " + platform()
                    + "; it needs a reachable registry, and Linux or macOS on x86-64 or ARM64");
        }
    }

    // The package's own launcher would put a Node.js process between us and the daemon.
    private static String binaryInPackage() {
        return "node_modules/@foundry-rs/anvil-" + platform() + "/bin/anvil";
    }

    private static String platform() {
        String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
        return system + "-" + (System.getProperty("os.arch").equals("aarch64") ? "arm64" : "amd64");
    }

    private static Bytes resource(String name) {
        try (InputStream in = Objects.requireNonNull(AnvilPackage.class.getResourceAsStream("anvil/" + name), name)) {
            return Bytes.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
