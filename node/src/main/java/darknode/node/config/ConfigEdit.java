package darknode.node.config;

import darknode.base.Bytes;
import darknode.node.files.DurableFile;
import darknode.node.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.Toml;

/** Adds one setting to a file that its operator has edited, leaving the rest as it is. */
public final class ConfigEdit {
    private ConfigEdit() {}

    /** For a key that one of the file's tables lacks. */
    public static void add(Path file, String table, String key, Object value) throws IOException {
        String text = TextFile.read(file);
        Matcher header = Pattern.compile("(?m)^\\h*\\[" + table + "].*$").matcher(text);
        String edited = header.find()
                ? text.substring(0, header.end()) + "\n"
                        + withLine(text.substring(header.end()).replaceFirst("^\n", ""), key, value)
                : withLine(text, table + "." + key, value);
        DurableFile.replace(file, Bytes.utf8(edited));
    }

    /** For a key outside every table that the file lacks. It takes the place of a commented example if there is one. */
    public static void add(Path file, String key, Object value) throws IOException {
        DurableFile.replace(file, Bytes.utf8(withLine(TextFile.read(file), key, value)));
    }

    private static String withLine(String text, String key, Object value) {
        String line = key + " = \"" + Toml.tomlEscape(value.toString()) + "\"";
        Matcher example =
                Pattern.compile("(?m)^(?:# " + key + " = .*$|\\h*\\[)").matcher(text);
        return example.find() && example.group().startsWith("#")
                ? text.substring(0, example.start()) + line + text.substring(example.end())
                : line + "\n" + text;
    }
}
