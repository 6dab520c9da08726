package darknode.node.doctor;

import darknode.node.config.HostPort;
import darknode.node.config.NodeConfig;
import darknode.node.files.DurableFile;
import darknode.node.files.FileErrors;
import darknode.node.keys.KeyFolder;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The files, the disk and the ports. */
record MachineChecks(Path configFile, NodeConfig config) {
    private static final long GIB = 1L << 30;

    List<Check> files() {
        Check keys = KeyFolder.exists(config.keysFolder())
                ? privacy("keys", config.keysFolder(), "700")
                : Check.failed(
                        "keys",
                        "there are none in " + config.keysFolder(),
                        "Run 'darknode init', or 'darknode key restore FILE'.");
        return Stream.of(
                        Stream.of(keys, privacy("configuration", configFile, "600"), disk()),
                        config.passphraseFile().map(file -> privacy("passphrase", file, "600")).stream(),
                        config.changes().gasKeyFile().map(file -> privacy("gas key", file, "600")).stream())
                .flatMap(Function.identity())
                .toList();
    }

    List<Check> ports(boolean running) {
        Stream<Check> exposed = Stream.of(config.admin())
                .filter(admin -> !admin.isLoopback())
                .map(admin -> Check.warning(
                        "admin.listen",
                        admin + " is not loopback, and its token travels in the clear",
                        "Set it to 127.0.0.1, and reach it through SSH."));
        Stream<Check> listeners = running
                ? Stream.of(Check.ok("ports", "the running node holds them"))
                : Stream.of(
                        port("p2p.listen", config.peers().listen()),
                        port("api.listen", config.api().listen()),
                        port("admin.listen", config.admin()));
        return Stream.concat(listeners, exposed).toList();
    }

    private static Check privacy(String subject, Path path, String mode) {
        try {
            boolean shared = DurableFile.isPosix(path)
                    && Files.getPosixFilePermissions(path).stream()
                            .anyMatch(permission -> !permission.name().startsWith("OWNER"));
            return shared
                    ? Check.failed(
                            subject, "other users have access to " + path, "Run: chmod " + mode + " '" + path + "'")
                    : Check.ok(subject, "only its owner has access");
        } catch (IOException e) {
            return Check.failed(
                    subject,
                    "cannot read " + path + ": " + FileErrors.reason(e),
                    "Create it, or correct its path in the configuration.");
        }
    }

    private Check disk() {
        Path folder = Stream.iterate(config.dataFolder(), Path::getParent)
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            return Check.failed(
                    "disk", "cannot write into " + folder, "Give it to the node's user, or set another 'data' folder.");
        }
        long free = folder.toFile().getUsableSpace();
        String detail = (free >> 20) + " MiB are free in " + folder;
        String remedy = "Free some space; the node stops when the disk is full.";
        if (free < GIB / 4) {
            return Check.failed("disk", detail, remedy);
        }
        return free < 2 * GIB ? Check.warning("disk", detail, remedy) : Check.ok("disk", detail);
    }

    private static Check port(String key, HostPort address) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address.resolve());
            return Check.ok(key, address + " is free");
        } catch (IOException e) {
            return Check.failed(
                    key,
                    "cannot listen on " + address + ": " + e.getMessage(),
                    "End what holds that port, or change " + key + ".");
        }
    }
}
