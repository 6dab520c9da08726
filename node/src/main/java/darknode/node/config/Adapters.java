package darknode.node.config;

import darknode.chains.fork.ForkTable;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * How a node goes beyond the chains that come with it and have been tried.
 *
 * @param plugins jars with further adapters
 * @param forks the coins that a table describes, by symbol. Once there is a manifest, its own tables count
 * @param allowedUntried the sections, such as {@code hosts.Ethereum}, that say {@value UntriedChain#SETTING}
 */
public record Adapters(List<Path> plugins, Map<String, ForkTable> forks, Set<String> allowedUntried) {
    public static final Adapters BUILT_IN = new Adapters(List.of(), Map.of(), Set.of());

    public Adapters {
        plugins = List.copyOf(plugins);
        forks = Map.copyOf(forks);
        allowedUntried = Set.copyOf(allowedUntried);
    }

    /** Reads the forks' tables. Throws an {@link IllegalArgumentException} if two tables have one symbol, or an adapter has it. */
    public static Adapters of(List<Path> plugins, List<Path> forkFiles) {
        Map<String, ForkTable> bySymbol = new HashMap<>();
        for (ForkTable fork : forkFiles.stream()
                .flatMap(file -> ForkSettings.read(file).stream())
                .toList()) {
            if (bySymbol.put(fork.asset(), fork) != null
                    || UtxoAdapters.lookUp(fork.asset()).isPresent()) {
                throw new IllegalArgumentException(
                        fork.asset() + " has an adapter or a table already; give the fork another symbol");
            }
        }
        return new Adapters(plugins, bySymbol, Set.of());
    }

    /** A coin's adapter, for as long as there is no manifest to ask. Throws a {@link DecodeException} if it has none. */
    public UtxoAdapter find(String symbol) {
        return lookUp(symbol).orElseGet(() -> UtxoAdapters.find(symbol));
    }

    public Optional<UtxoAdapter> lookUp(String symbol) {
        return Optional.ofNullable(forks.get(symbol)).map(ForkTable::adapter).or(() -> UtxoAdapters.lookUp(symbol));
    }

    /** Also loads the plug-ins, since the rest of the file may name their coins. */
    static Adapters read(Setting root) {
        List<Path> plugins = plugins(root);
        Map<String, ForkTable> forks = new HashMap<>();
        root.section("assets")
                .entries()
                .forEach((symbol, asset) -> asset.find("fork").ifPresent(table -> {
                    ForkTable fork = ForkSettings.TOML.read(symbol, table);
                    if (root.section("hosts").find(fork.chain()).isPresent()) {
                        throw table.get("chain").mistake("a host has this name too");
                    }
                    forks.put(symbol, fork);
                }));
        Set<String> allowed = new HashSet<>();
        for (String kind : List.of("assets", "hosts")) {
            root.section(kind).entries().forEach((name, chain) -> {
                if (chain.find(UntriedChain.SETTING).map(Setting::flag).orElse(false)) {
                    allowed.add(Setting.childKey(kind, name));
                }
            });
        }
        return new Adapters(plugins, forks, allowed);
    }

    /** Loads the jars that a file names. */
    static List<Path> plugins(Setting root) {
        return root.find("plugins").map(list -> list.list(Adapters::install)).orElse(List.of());
    }

    private static Path install(Setting plugin) {
        Path jar = CommonSettings.path(plugin);
        return plugin.checked(() -> {
            UtxoAdapters.install(jar);
            return jar;
        });
    }
}
