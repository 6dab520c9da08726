package darknode.node.bench;

import darknode.chains.utxo.Outpoint;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Counts the approvals in a node's log. Asking its API for each would be a load of its own. */
final class ApprovalLog {
    private static final Pattern APPROVED = Pattern.compile("deposit (\\S+) is approved");

    private final Path file;
    private final Set<String> awaited = new HashSet<>();
    private long position;

    /** Whatever the log holds already is passed over. */
    ApprovalLog(Path file, List<Outpoint> deposits) {
        this.file = file;
        this.position = file.toFile().length();
        deposits.forEach(deposit -> awaited.add(deposit.toString()));
    }

    boolean hasAll() {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(position);
            String text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            String lines = text.substring(0, text.lastIndexOf('\n') + 1);
            position += lines.length();
            APPROVED.matcher(lines).results().forEach(found -> awaited.remove(found.group(1)));
            return awaited.isEmpty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
