package darknode.node.cli;

import darknode.client.http.NodeClient;
import darknode.node.admin.AdminClient;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.Setup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The {@code --config} option that the commands for one node share. */
final class ConfigOption {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            defaultValue = "${env:DARKNODE_CONFIG:-darknode.toml}",
            description = "The node's TOML file (default: $DARKNODE_CONFIG, or darknode.toml).")
    Path file = Path.of("");

    Setup load() {
        return Setup.load(file);
    }

    /** Empty only if the default file is absent. */
    Optional<NodeConfig> readIfAny() {
        return Optional.of(file)
                .filter(path -> Files.exists(path) || !path.equals(Path.of("darknode.toml")))
                .map(NodeConfig::read);
    }

    /** For showing amounts. Only {@link #load} checks it against its pin. */
    Manifest manifest() {
        return Manifest.read(NodeConfig.read(file).manifestFile());
    }

    NodeClient admin() {
        return AdminClient.of(NodeConfig.read(file));
    }
}
