package darknode.node.cli;

import darknode.bridge.schedule.Names;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.fork.ForkTable;
import darknode.chains.host.HostPreset;
import darknode.chains.utxo.UtxoAdapter;
import darknode.node.config.Adapters;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.PolicyConfig;
import darknode.node.config.Preset;
import darknode.node.localnet.Blueprint;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The chains that {@code darknode init} configures, and their first settings. A mistake is an {@link IllegalArgumentException}. */
final class ChainOptions {
    private static final int USUAL_EVM_PORT = 8545;

    @Option(
            names = "--assets",
            split = ",",
            paramLabel = "ASSET",
            description =
                    "The coins (default: BTC,DOGE, or those of --fork), or 'none'. Tokens need no setting of their own.")
    List<String> assets = new ArrayList<>();

    @Option(
            names = "--hosts",
            split = ",",
            paramLabel = "HOST",
            defaultValue = "Ethereum",
            description = "The EVM chains (default: Ethereum).")
    List<String> hosts = new ArrayList<>();

    @Option(
            names = "--endpoint",
            paramLabel = "NAME=URL",
            description = "Your chain node for a coin or a host (default: the usual port here).")
    List<String> endpoints = new ArrayList<>();

    @Option(
            names = "--fork",
            paramLabel = "FILE",
            description = "The table of a plain Bitcoin fork, to copy into the configuration.")
    List<Path> forkFiles = new ArrayList<>();

    record Choice(
            Map<String, List<Endpoint>> assets,
            Map<String, NodeConfig.Host> hosts,
            PolicyConfig policy,
            Adapters adapters) {}

    /** A manifest that is there already supplies the tables of its forks. */
    Choice choose(Network network, List<Path> plugins, Path manifestFile) {
        Adapters adapters = Adapters.of(plugins, forkFiles);
        Collection<ForkTable> forks = adapters.forks().values();
        Map<String, URI> given = new HashMap<>(ChainUrls.parse(endpoints));
        Map<String, List<Endpoint>> coins = new HashMap<>();
        Map<String, PolicyConfig.Limits> limits = new HashMap<>();
        for (String symbol : symbols(forks)) {
            Preset preset = Preset.of(adapter(symbol, adapters, manifestFile), network);
            limits.put(symbol, preset.limits());
            coins.put(
                    symbol,
                    List.of(Optional.ofNullable(given.remove(symbol))
                            .map(Endpoint::of)
                            .or(preset::endpoint)
                            .orElseThrow(() -> new IllegalArgumentException("give --endpoint " + symbol + "=URL"))));
        }
        Map<String, NodeConfig.Host> evms = new HashMap<>();
        hosts.stream()
                .distinct()
                .forEach(name -> evms.put(
                        Names.check(name),
                        NodeConfig.Host.of(
                                name,
                                List.of(Endpoint.of(Objects.requireNonNullElse(given.remove(name), usualUrl(name)))))));
        if (!given.isEmpty()) {
            throw new IllegalArgumentException(
                    "--endpoint names " + given.keySet() + ", which --assets and --hosts do not");
        }
        if (forks.stream().map(ForkTable::chain).anyMatch(evms::containsKey)) {
            throw new IllegalArgumentException("a fork's chain cannot have the name of a host");
        }
        return new Choice(
                coins, evms, new PolicyConfig(false, List.of(), Optional.empty(), List.of(), limits), adapters);
    }

    private List<String> symbols(Collection<ForkTable> forks) {
        List<String> named = assets.isEmpty() && forks.isEmpty() ? Blueprint.DEFAULT.assets() : assets;
        return Stream.concat(
                        named.stream().filter(symbol -> !symbol.equals("none")),
                        forks.stream().map(ForkTable::asset))
                .distinct()
                .toList();
    }

    private static UtxoAdapter adapter(String symbol, Adapters adapters, Path manifestFile) {
        return adapters.lookUp(symbol)
                .orElseGet(() -> Files.exists(manifestFile)
                        ? Manifest.read(manifestFile).adapter(symbol)
                        : adapters.find(symbol));
    }

    private static URI usualUrl(String host) {
        return HostPort.loopback(HostPreset.find(host).map(HostPreset::port).orElse(USUAL_EVM_PORT))
                .url();
    }
}
