package darknode.node.localnet;

import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostPreset;
import darknode.infra.Anvil;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.founding.Deployment;
import darknode.node.founding.HostRules;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** An EVM chain while a network is founded on it. It follows the preset of its name, if there is one. */
record LocalHost(String name, Anvil anvil, PrivateKey deployerKey, Wallet deployer) {
    /** The chain id that development tools expect; hosts with no preset count up from it. */
    private static final long FIRST_CHAIN_ID = 31_337;

    /** For each host, in order. */
    static List<Long> chainIds(List<String> hosts) {
        List<Optional<Long>> presets = hosts.stream()
                .map(host -> HostPreset.find(host).map(preset -> preset.chainId(Network.REGTEST)))
                .toList();
        List<Long> ids = new ArrayList<>();
        for (Optional<Long> preset : presets) {
            ids.add(preset.filter(Predicate.not(ids::contains))
                    .orElseGet(() -> LongStream.iterate(FIRST_CHAIN_ID, id -> id + 1)
                            .filter(id -> !ids.contains(id) && !presets.contains(Optional.of(id)))
                            .findFirst()
                            .orElseThrow()));
        }
        return ids;
    }

    static Anvil startChain(String name, Path dir, long chainId) {
        return Anvil.start(dir, chainId, HostRules.usual(name).gas());
    }

    static LocalHost prepare(String name, Anvil anvil, long chainId) {
        PrivateKey key = PrivateKey.random(new SecureRandom());
        anvil.fund(key.publicKey());
        return new LocalHost(name, anvil, key, new Wallet(connect(name, anvil.url(), chainId), key));
    }

    static HostChain connect(String name, URI url, long chainId) {
        return HostRules.usual(name).connect(chainId, List.of(Endpoint.of(url)));
    }

    /** What a node's configuration says of the host. */
    static NodeConfig.Host configuration(String name, URI url) {
        return new NodeConfig.Host(
                List.of(Endpoint.of(url)), HostRules.usual(name).maxLogRange());
    }

    Deployment.Site site() {
        HostRules rules = HostRules.usual(name);
        return new Deployment.Site(name, rules.finality(), rules.gas(), deployer, deployer.address());
    }

    Description.Host describe(Manifest manifest, PrivateKey fundedKey) {
        Manifest.Host host = manifest.host(name).orElseThrow();
        return new Description.Host(
                anvil.url(),
                host.chainId(),
                host.gatewayRegistry().toString(),
                host.basicBridge().orElseThrow().toString(),
                "0x" + fundedKey.toBytes32().toHex(),
                "0x" + deployerKey.toBytes32().toHex());
    }
}
