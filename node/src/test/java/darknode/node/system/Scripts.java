package darknode.node.system;

import darknode.infra.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The tests' JavaScript, beside the npm packages that it needs. */
final class Scripts {
    private static final Path MODULE = Path.of(System.getProperty("darknode.root"), "node");
    private static final Path FOLDER = MODULE.resolve("target/js");

    private static boolean installed;

    private Scripts() {}

    static ProcessBuilder node(String script, String... arguments) throws IOException {
        install();
        return new ProcessBuilder(Stream.concat(Stream.of("node", script), Stream.of(arguments))
                        .toList())
                .directory(FOLDER.toFile());
    }

    private static synchronized void install() throws IOException {
        if (installed) {
            return;
        }
        Files.createDirectories(FOLDER);
        try (Stream<Path> files = Files.list(MODULE.resolve("src/test/js"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, FOLDER.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        Child.start(
                        "npm",
                        new ProcessBuilder("npm", "ci", "--include=dev", "--prefer-offline").directory(FOLDER.toFile()),
                        FOLDER.resolve("npm.log"))
                .awaitSuccess(Duration.ofMinutes(10));
        installed = true;
    }

    /** The lines of JSON in a script's output. */
    static List<JsonNode> said(Path log) throws IOException {
        return Files.readAllLines(log).stream()
                .filter(line -> line.startsWith("{\"") && line.endsWith("}"))
                .map(JsonMapper.shared()::readTree)
                .toList();
    }
}
