package darknode.node.system;

import static java.util.stream.Collectors.toMap;

import darknode.chains.Endpoint;
import darknode.infra.Ports;
import darknode.node.config.HostPort;
import darknode.node.config.NodeConfig;
import darknode.node.config.PolicyConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Variations on a node's configuration. */
final class Configs {
    private Configs() {}

    static NodeConfig withAssets(NodeConfig config, Map<String, List<Endpoint>> assets) {
        return with(config, assets, config.hosts(), config.policy());
    }

    static NodeConfig withPolicy(NodeConfig config, PolicyConfig policy) {
        return with(config, config.assets(), config.hosts(), policy);
    }

    /** With chain endpoints at which nothing listens. */
    static NodeConfig cutOff(NodeConfig config) {
        List<Endpoint> nowhere = List.of(Endpoint.of(free().url()));
        return with(
                config,
                withEach(config.assets(), nowhere),
                withEach(config.hosts(), NodeConfig.Host.of(nowhere)),
                config.policy());
    }

    /** The same network and chains, for another identity with a folder and ports of its own. */
    static NodeConfig movedTo(Path home, NodeConfig config) {
        return new NodeConfig(
                config.network(),
                config.manifestFile(),
                config.manifestHash(),
                home.resolve("data"),
                home.resolve("keys"),
                config.passphraseFile(),
                NodeConfig.Peers.listeningOn(free()),
                NodeConfig.Api.listeningOn(free()),
                free(),
                config.assets(),
                config.hosts(),
                config.policy(),
                config.changes(),
                config.pollInterval(),
                config.logs(),
                config.adapters());
    }

    private static NodeConfig with(
            NodeConfig config,
            Map<String, List<Endpoint>> assets,
            Map<String, NodeConfig.Host> hosts,
            PolicyConfig policy) {
        return new NodeConfig(
                config.network(),
                config.manifestFile(),
                config.manifestHash(),
                config.dataFolder(),
                config.keysFolder(),
                config.passphraseFile(),
                config.peers(),
                config.api(),
                config.admin(),
                assets,
                hosts,
                policy,
                config.changes(),
                config.pollInterval(),
                config.logs(),
                config.adapters());
    }

    private static <T> Map<String, T> withEach(Map<String, T> byName, T value) {
        return byName.keySet().stream().collect(toMap(name -> name, _ -> value));
    }

    private static HostPort free() {
        return HostPort.loopback(Ports.free());
    }
}
