package darknode.infra;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder into which missing programs are fetched, once per user. */
record ToolCache(Path root) {
    interface Installer {
        void installInto(Path folder) throws IOException;
    }

    /** {@code $DARKNODE_CACHE}, or {@code darknode} in the user's cache folder. */
    static ToolCache standard() {
        return new ToolCache(variable("DARKNODE_CACHE")
                .or(() -> variable("XDG_CACHE_HOME").map(cache -> cache.resolve("darknode")))
                .orElseGet(() -> variable("HOME")
                        .orElseGet(() -> Path.of(System.getProperty("user.home")))
                        .resolve(".cache/darknode")));
    }

    static Optional<Path> onPath(String program) {
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, program).toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    /** A tool's folder. It appears whole or not at all, however many processes ask and wherever one is killed. */
    Path folder(String name, Installer installer) {
        Path folder = root.resolve(name);
        if (Files.isDirectory(folder)) {
            return folder;
        }
        try {
            return FileLocks.holding(root.resolve(name + ".lock"), () -> {
                if (!Files.isDirectory(folder)) {
                    Path partial = root.resolve(name + ".partial");
                    delete(partial);
                    installer.installInto(Files.createDirectory(partial));
                    Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
                }
                return folder;
            });
        } catch (IOException e) {
            throw new InfraException(
                    "cannot install into " + folder + " (" + e + "); set DARKNODE_CACHE to a writable folder", e);
        }
    }

    static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(value -> Path.of(value).toAbsolutePath());
    }
}
