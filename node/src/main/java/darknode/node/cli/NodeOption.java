package darknode.node.cli;

import darknode.node.config.NodeConfig;
import darknode.node.localnet.LocalNetwork;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Which node's public API a command asks. */
final class NodeOption {
    @Option(names = "--node", paramLabel = "URL", description = "Any node's API (default: http://127.0.0.1:18515).")
    Optional<URI> given = Optional.empty();

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "A local network's folder, which supplies every address and a funded key.")
    Optional<Path> dir = Optional.empty();

    Optional<LocalNetwork> local() {
        return dir.map(LocalNetwork::in);
    }

    URI url() {
        return given.or(() -> local().map(network -> network.client(0).url())).orElseGet(NodeConfig.DEFAULT_API::url);
    }
}
