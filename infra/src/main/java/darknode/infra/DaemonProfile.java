package darknode.infra;

import darknode.chains.utxo.UtxoAdapter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A coin's real daemon, from the resource {@code daemons/ASSET.properties}.
 *
 * @param agent the name that it gives its peers
 * @param flags what it needs beyond the common ones
 * @param standInFlags what makes litecoind behave like it
 */
record DaemonProfile(String name, String program, String agent, List<String> flags, List<String> standInFlags) {
    private static final Pattern SPACES = Pattern.compile(" +");

    static Optional<DaemonProfile> of(UtxoAdapter adapter) {
        try (InputStream in = DaemonProfile.class.getResourceAsStream("daemons/" + adapter.asset() + ".properties")) {
            if (in == null) {
                return Optional.empty();
            }
            Properties table = new Properties();
            table.load(in);
            UnaryOperator<String> entry = key -> Objects.requireNonNull(table.getProperty(key), key);
            Function<String, List<String>> words = key -> Stream.ofNullable(table.getProperty(key))
                    .flatMap(SPACES::splitAsStream)
                    .toList();
            return Optional.of(new DaemonProfile(
                    entry.apply("name"),
                    entry.apply("program"),
                    entry.apply("agent"),
                    words.apply("flags"),
                    words.apply("standInFlags")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
