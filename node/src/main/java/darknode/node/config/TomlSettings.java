package darknode.node.config;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads a TOML file into settings. */
final class TomlSettings {
    // The deepest setting, an endpoint's URL, is at five.
    private static final int MAX_DEPTH = 8;

    private final Path file;
    private final boolean hasLines;

    private TomlSettings(Path file, boolean hasLines) {
        this.file = file;
        this.hasLines = hasLines;
    }

    static Setting read(Path file) {
        String text = InputFile.read(file);
        TomlParseResult result = Toml.parse(text);
        if (result.hasErrors()) {
            throw syntaxError(file, text, result.errors().getFirst());
        }
        return new TomlSettings(file, true).convert("", 1, result, 0);
    }

    /** Paths in it are relative to the file that it overrides. */
    static Setting ofVariable(Path file, String name, String text) {
        TomlParseResult result = Toml.parse("value = " + text);
        Object value = result.hasErrors() ? text : Objects.requireNonNullElse(result.get("value"), text);
        return new TomlSettings(file, false).convert(name, Setting.ENVIRONMENT, value, 0);
    }

    private Setting convert(String key, int line, Object value, int depth) {
        if (depth > MAX_DEPTH) {
            throw new Setting(file, line, key, value).mistake("is nested too deeply");
        }
        Object converted = switch (value) {
            case TomlTable table -> convertTable(key, line, table, depth + 1);
            case TomlArray array ->
                new Setting.Items(IntStream.range(0, array.size())
                        .mapToObj(i -> convert(
                                key + "[" + i + "]", array.inputPositionOf(i).line(), array.get(i), depth + 1))
                        .toList());
            default -> value;
        };
        return new Setting(file, hasLines ? line : Setting.ENVIRONMENT, key, converted);
    }

    private Setting.Table convertTable(String key, int line, TomlTable table, int depth) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            TomlPosition position = table.inputPositionOf(List.of(entry.getKey()));
            int entryLine = position == null ? line : position.line();
            entries.put(
                    entry.getKey(), convert(Setting.childKey(key, entry.getKey()), entryLine, entry.getValue(), depth));
        }
        return new Setting.Table(entries);
    }

    private static ConfigException syntaxError(Path file, String text, TomlParseError error) {
        int number = error.position().line();
        String line = text.lines().skip(number - 1L).findFirst().orElse("");
        String key = line.matches("\\s*[\\w.-]+\\s*=.*")
                ? line.substring(0, line.indexOf('=')).strip()
                : "";
        // The parser quotes what it did not expect, which may be a password.
        String problem = String.valueOf(error.getMessage())
                .replaceFirst("^Unexpected ['\"].*?(, expected|$)", "Unexpected text$1");
        return new Setting(file, number, key, line)
                .mistake(problem + " (column " + error.position().column() + ")" + hint(line));
    }

    private static String hint(String line) {
        if (line.startsWith("```")) {
            return "; remove the lines of backticks that were copied along";
        }
        if (line.chars().anyMatch(character -> "\u201c\u201d\u2018\u2019".indexOf(character) >= 0)) {
            return "; replace the curly quotes with straight ones";
        }
        if (line.contains("\u00a0")) {
            return "; replace the no-break space with a plain one";
        }
        if (line.contains("\\")) {
            return "; write a Windows path in single quotes";
        }
        return line.contains("=") && !line.contains("\"") ? "; text goes in double quotes" : "";
    }
}
