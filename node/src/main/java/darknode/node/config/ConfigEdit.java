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

    /** For a key outside every table that the file lacks. It takes the place of a commented example if there is one. */
    public static void add(Path file, String key, Object value) throws IOException {
        String text = TextFile.read(file);
        String line = key + " = \"" + Toml.tomlEscape(value.toString()) + "\"";
        Matcher example =
                Pattern.compile("(?m)^(?:# " + key + " = .*$|\\h*\\[)").matcher(text);
        boolean hasExample = example.find() && example.group().startsWith("#");
        DurableFile.replace(
                file,
                Bytes.utf8(
                        hasExample
                                ? text.substring(0, example.start()) + line + text.substring(example.end())
                                : line + "\n" + text));
    }
}
