package darknode.node.files;

import darknode.base.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a small text file however an editor saved it. */
public final class TextFile {
    // A manifest of 100 members has about 30 KiB.
    private static final int MAX_BYTES = 1 << 20;
    private static final char UNREADABLE = '\ufffd';
    private static final String BYTE_ORDER_MARK = "\ufeff";

    private TextFile() {}

    /** The text, without a byte-order mark and with plain line ends. See also {@link #isGarbled}. */
    public static String read(Path file) throws IOException {
        byte[] content;
        try (InputStream in = Files.newInputStream(file)) {
            content = in.readNBytes(MAX_BYTES + 1);
        }
        if (content.length > MAX_BYTES) {
            throw new IOException("it is larger than 1 MiB");
        }
        String text = new String(content, charsetOf(Bytes.of(content)));
        return text.substring(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0).replaceAll("\r*\n|\r", "\n");
    }

    /** Whether part of a text was in some legacy code page. That is harmless in a comment, but not in a value. */
    public static boolean isGarbled(String text) {
        return text.indexOf(UNREADABLE) >= 0;
    }

    /** Without a byte-order mark, UTF-16 shows by the zero half of the first character. */
    private static Charset charsetOf(Bytes content) {
        if (content.size() < 2) {
            return StandardCharsets.UTF_8;
        }
        if (content.startsWith(Bytes.fromHex("fffe")) || content.get(1) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        boolean bigEndian = content.startsWith(Bytes.fromHex("feff")) || content.get(0) == 0;
        return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
