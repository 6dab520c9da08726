package darknode.node.cli;

import darknode.base.Bytes;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.Setup;
import darknode.node.http.Json;
import darknode.node.policy.Mandate;
import java.util.List;
import org.tomlj.Toml;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code darknode config}. */
@Command(
        name = "config",
        description = "Work with a node's configuration.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"%nExample:", "  DARKNODE__LOG_FORMAT=json darknode config show"})
final class ConfigCommand {
    private final Output output;

    ConfigCommand(Output output) {
        this.output = output;
    }

    @Command(name = "check", description = "Check a configuration and its manifest, without contacting anything.")
    void check(@Mixin ConfigOption config) {
        Setup setup = Setup.loadToRun(config.file);
        // Both are read only for the mistakes that they report.
        Mandate.of(setup);
        setup.config().changes().gasKey();
        Manifest manifest = setup.manifest();
        Summary summary = new Summary(
                manifest.name(),
                manifest.network().toString(),
                manifest.id().toHex(),
                manifest.members().size(),
                manifest.symbols().stream().sorted().toList(),
                List.copyOf(setup.config().hosts().keySet()));
        output.result(summary, summary.toText());
    }

    @Command(
            name = "show",
            description = "Show the settings in force, with defaults and overrides, and with secrets hidden.")
    void show(@Mixin ConfigOption config) {
        String toml = NodeConfig.read(config.file).show(config.file);
        output.result(Json.parse(Bytes.utf8(Toml.parse(toml).toJson())), toml);
    }

    record Summary(
            String name, String network, String manifestHash, int members, List<String> assets, List<String> hosts) {
        String toText() {
            return """
                    The configuration is valid.
                    Network:  %s (%s), founded by %d members
                    Manifest: %s
                    Assets:   %s
                    Hosts:    %s
                    """.formatted(
                            name, network, members, manifestHash, String.join(", ", assets), String.join(", ", hosts));
        }
    }
}
