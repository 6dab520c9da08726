package darknode.node.config;

import darknode.node.files.FileErrors;
import darknode.node.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;

/** A text file that a user named. One that cannot be read is that user's mistake, and a {@link ConfigException}. */
public final class InputFile {
    private InputFile() {}

    public static String read(Path file) {
        try {
            return TextFile.read(file);
        } catch (IOException e) {
            throw new ConfigException("cannot read " + file + ": " + FileErrors.reason(e), e);
        }
    }
}
