package darknode.chains;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables that describe host chains: one resource {@code darknode/chains/hosts/NAME.properties} for each. */
public final class HostTables {
    private static final String FOLDER = "darknode/chains/hosts/";
    private static final Pattern FILE = Pattern.compile("([A-Za-z0-9]+)\\.properties");
    private static final SortedMap<String, Map<String, String>> TABLES = load(HostTables.class.getClassLoader());

    private static final List<String> ADDRESS_PREFIXES = TABLES.values().stream()
            .flatMap(table -> Stream.ofNullable(table.get("addressPrefix")))
            .toList();

    private HostTables() {}

    /** Of the hosts that spell accounts in Bech32 too. */
    public static List<String> addressPrefixes() {
        return ADDRESS_PREFIXES;
    }

    /** By the host's name. */
    public static SortedMap<String, Map<String, String>> all() {
        return TABLES;
    }

    static SortedMap<String, Map<String, String>> load(ClassLoader loader) {
        SortedMap<String, Map<String, String>> tables = new TreeMap<>();
        try {
            for (URL folder : Collections.list(loader.getResources(FOLDER))) {
                for (String file : filesIn(folder)) {
                    Matcher name = FILE.matcher(file);
                    if (name.matches()) {
                        tables.put(name.group(1), read(loader, file));
                    }
                }
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot read the presets of host chains: " + e.getMessage(), e);
        }
        return Collections.unmodifiableSortedMap(tables);
    }

    private static List<String> filesIn(URL folder) throws IOException, URISyntaxException {
        if (folder.openConnection() instanceof JarURLConnection connection) {
            connection.setUseCaches(false);
            try (JarFile jar = connection.getJarFile()) {
                return jar.stream()
                        .map(JarEntry::getName)
                        .filter(entry -> entry.startsWith(FOLDER))
                        .map(entry -> entry.substring(FOLDER.length()))
                        .toList();
            }
        }
        try (Stream<Path> files = Files.list(Path.of(folder.toURI()))) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    private static Map<String, String> read(ClassLoader loader, String file) throws IOException {
        Properties table = new Properties();
        try (InputStream in = loader.getResourceAsStream(FOLDER + file)) {
            table.load(in);
        }
        return table.stringPropertyNames().stream()
                .collect(Collectors.toUnmodifiableMap(Function.identity(), table::getProperty));
    }
}
