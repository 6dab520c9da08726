package darknode.node.cli;

import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.utxo.UtxoAdapter;
import darknode.client.BridgeClient;
import darknode.client.Host;
import darknode.node.config.EvmKey;
import darknode.node.config.Manifest;
import darknode.node.index.Catalogue;
import darknode.node.localnet.LocalNetwork;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** How the commands for a bridge's users find their network and their account. */
final class ClientOptions {

    @Spec(Spec.Target.MIXEE)
    CommandSpec spec = CommandSpec.create();

    @Mixin
    NodeOption node = new NodeOption();

    @Option(
            names = "--manifest",
            paramLabel = "FILE",
            description = "The network's manifest, from a source that you trust (default: manifest.json).")
    Path manifestFile = Path.of("manifest.json");

    @Option(
            names = "--rpc",
            paramLabel = "HOST=URL",
            description = "An EVM node that you trust, for the home chain and for the host.")
    List<String> endpoints = new ArrayList<>();

    @Option(names = "--host", paramLabel = "HOST", description = "Where the tokens are (default: the home chain).")
    Optional<String> host = Optional.empty();

    @Mixin
    KeyOption key = new KeyOption();

    BridgeClient connect() {
        return connect(host());
    }

    BridgeClient connect(Manifest.Host on) {
        Manifest manifest = manifest();
        return BridgeClient.connect(
                node.url(),
                manifest.network(),
                manifest.registry(),
                reach(manifest.homeHost()),
                reach(on),
                manifest::adapter);
    }

    Manifest.Host host() {
        return host(host.orElseGet(() -> manifest().home()));
    }

    Manifest.Host host(String name) {
        Manifest manifest = manifest();
        return manifest.host(usage(() -> new Catalogue(manifest).host(name))).orElseThrow();
    }

    void requireAsset(String symbol) {
        usage(() -> new Catalogue(manifest()).asset(symbol));
    }

    /** Refuses a symbol that the network lacks, or that has no chain of its own. */
    UtxoAdapter coin(String symbol) {
        requireAsset(symbol);
        if (manifest().token(symbol).isPresent()) {
            throw mistake(symbol + " starts on a host, so it has no deposits or payouts; use 'darknode move'");
        }
        return manifest().adapter(symbol);
    }

    Optional<PrivateKey> key() {
        return key.find()
                .or(() -> node.local()
                        .map(network -> EvmKey.parse(
                                network.description().host(host().name()).fundedKey())));
    }

    <T> T usage(Supplier<T> check) {
        return Failures.usage(spec.commandLine(), check);
    }

    ParameterException mistake(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    Manifest manifest() {
        return node.local().map(LocalNetwork::manifest).orElseGet(() -> Manifest.read(manifestFile));
    }

    private Host reach(Manifest.Host listed) {
        URI url = Optional.ofNullable(usage(() -> ChainUrls.parse(endpoints)).get(listed.name()))
                .or(() -> node.local()
                        .map(network ->
                                network.description().host(listed.name()).rpc()))
                .orElseThrow(() -> mistake("name an EVM node with --rpc " + listed.name() + "=URL"));
        return new Host(listed.name(), listed.chainId(), List.of(Endpoint.of(url)), listed.gas());
    }
}
