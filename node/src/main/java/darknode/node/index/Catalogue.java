package darknode.node.index;

import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.bridge.renvm.Origin;
import darknode.chains.utxo.UtxoAdapters;
import darknode.node.config.Manifest;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The assets and hosts that a network's manifest names. Asking for another is a {@link DecodeException}. */
public final class Catalogue {
    private final Manifest manifest;
    private final Map<String, Origin> origins = new TreeMap<>();

    public Catalogue(Manifest manifest) {
        this.manifest = manifest;
        manifest.assets()
                .forEach(asset ->
                        origins.put(asset.symbol(), Origin.of(UtxoAdapters.find(asset.symbol()), manifest.network())));
    }

    public Manifest manifest() {
        return manifest;
    }

    public Set<String> assets() {
        return origins.keySet();
    }

    public String asset(String symbol) {
        origin(symbol);
        return symbol;
    }

    public Origin origin(String asset) {
        return Optional.ofNullable(origins.get(asset))
                .orElseThrow(() -> unknown("asset", asset, origins.keySet().stream()));
    }

    public String host(String name) {
        return manifest.host(name)
                .map(Manifest.Host::name)
                .orElseThrow(
                        () -> unknown("host", name, manifest.hosts().stream().map(Manifest.Host::name)));
    }

    private static DecodeException unknown(String kind, String name, Stream<String> known) {
        return new DecodeException("this network has no %s '%s', only %s"
                .formatted(kind, Text.printable(name, 32), known.collect(Collectors.joining(", "))));
    }
}
