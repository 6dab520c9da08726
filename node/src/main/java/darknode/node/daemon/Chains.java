package darknode.node.daemon;

import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostSettings;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.UtxoAdapter;
import darknode.contracts.DarknodeRegistry;
import darknode.contracts.RegistryReader;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.Setup;
import darknode.node.network.Charter;
import darknode.node.network.CoinChain;
import darknode.node.network.TokenChain;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The connections to a configuration's chain nodes. Opening them does no I/O. */
public final class Chains implements AutoCloseable {
    private static final String HOST_FAMILY = "evm";

    private final Manifest manifest;
    private final List<CoinChain> coins;
    private final List<TokenChain> hosts;
    private final Map<String, HostChain> connections = new HashMap<>();

    public Chains(Setup setup) {
        manifest = setup.manifest();
        HostAdapter adapter = HostAdapter.find(HOST_FAMILY);
        coins = manifest.assets().stream().map(asset -> coin(asset, setup)).toList();
        hosts = manifest.hosts().stream()
                .map(host -> new TokenChain(host.name(), host.chainId(), adapter.watch(settings(host, setup))))
                .toList();
        manifest.hosts().forEach(host -> connections.put(host.name(), adapter.connect(settings(host, setup))));
    }

    public List<CoinChain> coins() {
        return coins;
    }

    public List<TokenChain> hosts() {
        return hosts;
    }

    /** For calls and transactions. */
    public HostChain host(String name) {
        return Objects.requireNonNull(connections.get(name));
    }

    public RegistryReader registry() {
        return new DarknodeRegistry(host(manifest.home()), manifest.registry())
                .reader(manifest.homeHost().finality());
    }

    public Charter charter() {
        return new Charter(
                manifest.id(),
                manifest.homeHost().chainId(),
                manifest.registry(),
                manifest.members().stream().map(Manifest.Member::identity).toList(),
                manifest.members().stream().map(Manifest.Member::epochKey).toList(),
                manifest.schedule());
    }

    @Override
    public void close() {
        coins.forEach(coin -> coin.node().close());
        hosts.forEach(host -> host.node().close());
        connections.values().forEach(HostChain::close);
    }

    static MempoolReader mempool(Manifest.Asset asset, Setup setup) {
        return asset.adapter()
                .mempool(
                        setup.manifest().network(),
                        asset.genesis(),
                        Objects.requireNonNull(setup.config().assets().get(asset.symbol())));
    }

    private static CoinChain coin(Manifest.Asset asset, Setup setup) {
        UtxoAdapter adapter = asset.adapter();
        Network network = setup.manifest().network();
        List<Endpoint> endpoints =
                Objects.requireNonNull(setup.config().assets().get(asset.symbol()));
        return new CoinChain(
                asset.symbol(),
                adapter.chain(),
                adapter.rules(network),
                adapter.connect(network, asset.genesis(), endpoints),
                asset.startHeight(),
                asset.confirmations(),
                asset.minimumReserve());
    }

    private static HostSettings settings(Manifest.Host host, Setup setup) {
        NodeConfig.Host own = Objects.requireNonNull(setup.config().hosts().get(host.name()));
        return host.settings(own.endpoints(), own.maxLogRange());
    }
}
