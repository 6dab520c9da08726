package darknode.node.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The fenced examples of a page of the manual. */
record Manual(List<Block> blocks) {
    static final Path ROOT = Path.of(System.getProperty("darknode.root"));

    record Block(String language, String text) {}

    static Manual page(String name) throws IOException {
        return new Manual(Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```$")
                .matcher(Files.readString(ROOT.resolve("docs").resolve(name)))
                .results()
                .map(block -> new Block(block.group(1), block.group(2)))
                .toList());
    }

    List<String> in(String language) {
        return blocks.stream()
                .filter(block -> block.language().equals(language))
                .map(Block::text)
                .toList();
    }

    /** Stops at the first command that fails, and has this JDK first on its path. */
    static ProcessBuilder shell(String script, Path folder, Map<String, String> variables) {
        ProcessBuilder shell =
                new ProcessBuilder("bash", "-c", "set -euo pipefail\n" + script).directory(folder.toFile());
        shell.environment().putAll(variables);
        shell.environment()
                .merge(
                        "PATH",
                        Path.of(System.getProperty("java.home"), "bin").toString(),
                        (path, jdk) -> jdk + ":" + path);
        return shell;
    }
}
