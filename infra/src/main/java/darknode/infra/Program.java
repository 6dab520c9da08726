package darknode.infra;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An executable, and the folders with the libraries that were fetched for it. */
record Program(Path file, List<Path> libraries) {
    static Optional<Program> onPath(String name) {
        return ToolCache.onPath(name).map(file -> new Program(file, List.of()));
    }

    String name() {
        return file.getFileName().toString();
    }

    ProcessBuilder command(List<String> arguments) {
        ProcessBuilder command = new ProcessBuilder(
                Stream.concat(Stream.of(file.toString()), arguments.stream()).toList());
        if (!libraries.isEmpty()) {
            String path = libraries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
            command.environment().put("LD_LIBRARY_PATH", path);
        }
        return command;
    }
}
