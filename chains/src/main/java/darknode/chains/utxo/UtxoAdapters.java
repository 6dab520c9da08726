package darknode.chains.utxo;

import darknode.base.DecodeException;
import darknode.base.Text;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The adapters on the class path, and in the jars that this process has been told to add to it. */
public final class UtxoAdapters {
    // By each jar's real path. Like the class path, it belongs to the process and only grows.
    private static final Map<Path, List<UtxoAdapter>> PLUGINS = new ConcurrentHashMap<>();

    private static final List<UtxoAdapter> BUILT_IN =
            ServiceLoader.load(UtxoAdapter.class, UtxoAdapter.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    private UtxoAdapters() {}

    /** Ordered by symbol. */
    public static List<UtxoAdapter> all() {
        return Stream.concat(BUILT_IN.stream(), PLUGINS.values().stream().flatMap(List::stream))
                .sorted(Comparator.comparing(UtxoAdapter::asset))
                .toList();
    }

    public static Optional<UtxoAdapter> lookUp(String asset) {
        List<UtxoAdapter> found =
                all().stream().filter(adapter -> adapter.asset().equals(asset)).toList();
        if (found.size() > 1) {
            throw new IllegalStateException("several adapters on the class path claim the asset " + asset);
        }
        return found.stream().findFirst();
    }

    /** The adapter for a symbol, or a {@link DecodeException} that lists the known ones. */
    public static UtxoAdapter find(String asset) {
        return lookUp(asset)
                .orElseThrow(() -> new DecodeException("there is no adapter for the asset '" + Text.printable(asset)
                        + "'; the known assets are "
                        + all().stream().map(UtxoAdapter::asset).collect(Collectors.joining(", "))
                        + ". Any other needs a plug-in or a fork's table"));
    }

    /**
     * Adds a jar's adapters, unless that jar or a copy of it has been added. Its code gets all the rights of this
     * process. A jar that cannot be used is an {@link IllegalArgumentException}, and adds nothing.
     */
    public static synchronized void install(Path jar) {
        try {
            Path file = jar.toRealPath();
            for (Path known : PLUGINS.keySet()) {
                if (Files.exists(known) && Files.mismatch(known, file) < 0) {
                    return;
                }
            }
            List<UtxoAdapter> found = load(file);
            requireNew(found, jar);
            PLUGINS.put(file, found);
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException(jar + " does not exist", e);
        } catch (IOException | ServiceConfigurationError | LinkageError e) {
            throw new IllegalArgumentException("cannot load " + jar + ": " + e, e);
        }
    }

    private static List<UtxoAdapter> load(Path jar) throws IOException {
        ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, UtxoAdapter.class.getClassLoader());
        return ServiceLoader.load(UtxoAdapter.class, loader).stream()
                .filter(provider -> loader.equals(provider.type().getClassLoader()))
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    private static void requireNew(List<UtxoAdapter> adapters, Path jar) {
        if (adapters.isEmpty()) {
            throw new IllegalArgumentException(jar + " is no jar, or names no adapter of its own in META-INF/services/"
                    + UtxoAdapter.class.getName());
        }
        Set<String> taken = all().stream().map(UtxoAdapter::asset).collect(Collectors.toCollection(HashSet::new));
        for (UtxoAdapter adapter : adapters) {
            if (!taken.add(adapter.asset())) {
                throw new IllegalArgumentException(
                        jar + " has an adapter for " + adapter.asset() + ", which has one already");
            }
        }
    }
}
