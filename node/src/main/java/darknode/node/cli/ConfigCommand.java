package darknode.node.cli;

import darknode.node.config.Manifest;
import darknode.node.config.Setup;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code darknode config}. */
@Command(name = "config", description = "Work with a node's configuration.")
final class ConfigCommand {
    private final Output output;

    ConfigCommand(Output output) {
        this.output = output;
    }

    @Command(name = "check", description = "Check a configuration and its manifest, without contacting anything.")
    void check(
            @Option(names = "--config", required = true, paramLabel = "FILE", description = "The TOML file.")
                    Path file) {
        Setup setup = Setup.load(file);
        Manifest manifest = setup.manifest();
        Summary summary = new Summary(
                manifest.name(),
                manifest.network().toString(),
                manifest.id().toHex(),
                manifest.members().size(),
                List.copyOf(setup.config().assets().keySet()),
                List.copyOf(setup.config().hosts().keySet()));
        output.result(summary, summary.toText());
    }

    record Summary(
            String name, String network, String manifestHash, int members, List<String> assets, List<String> hosts) {
        String toText() {
            return """
                    The configuration is valid.
                    Network:  %s (%s), %d members
                    Manifest: %s
                    Assets:   %s
                    Hosts:    %s
                    """.formatted(
                            name, network, members, manifestHash, String.join(", ", assets), String.join(", ", hosts));
        }
    }
}
