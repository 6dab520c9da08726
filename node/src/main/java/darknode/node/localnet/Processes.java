package darknode.node.localnet;

import darknode.base.Bytes;
import darknode.infra.ProcessId;
import darknode.node.files.DurableFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The processes that belong to a local network, in one file each, so that a later command can end exactly those. */
record Processes(Path folder) {
    private static final String SUFFIX = ".pid";

    void add(String name, ProcessId id) {
        try {
            DurableFile.replace(fileOf(name), Bytes.utf8(id.pid() + " " + id.started() + "\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void forget(String name) {
        try {
            Files.deleteIfExists(fileOf(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Optional<ProcessId> last(String name) {
        return read(fileOf(name));
    }

    Optional<ProcessId> running(String name) {
        return last(name).filter(ProcessId::isRunning);
    }

    List<ProcessId> running() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(SUFFIX))
                    .flatMap(file -> read(file).stream())
                    .filter(ProcessId::isRunning)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns how many were running, once they are gone. */
    int stopAll() {
        List<ProcessId> others = running().stream()
                .filter(id -> id.pid() != ProcessHandle.current().pid())
                .toList();
        try (Tasks tasks = new Tasks()) {
            tasks.each(others, id -> {
                id.stop();
                return id;
            });
        }
        return others.size();
    }

    private Path fileOf(String name) {
        return folder.resolve(name + SUFFIX);
    }

    private static Optional<ProcessId> read(Path file) {
        try {
            String[] words = Files.readString(file).strip().split(" ", 2);
            return Optional.of(new ProcessId(Long.parseLong(words[0]), Instant.parse(words[words.length - 1])));
        } catch (NoSuchFileException _) {
            return Optional.empty();
        } catch (NumberFormatException | DateTimeParseException e) {
            throw new LocalnetException(file + " is damaged; end that process yourself, and delete the file", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
