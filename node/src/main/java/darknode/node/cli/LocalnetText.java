package darknode.node.cli;

import darknode.chains.Endpoint;
import darknode.node.localnet.Description;
import darknode.node.localnet.LocalNetwork;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Tells people where a local network listens. */
final class LocalnetText {
    private LocalnetText() {}

    static String summary(LocalNetwork network) {
        Description description = network.description();
        List<String> lines = new ArrayList<>(List.of("", "The local network is up."));
        BiConsumer<String, Object> row = (name, value) -> lines.add("  %-10s %s".formatted(name, value));
        for (int node = 0; node < description.nodes().size(); node++) {
            row.accept("node " + node, description.node(node).api());
        }
        description
                .assets()
                .forEach((name, asset) -> row.accept(name, Endpoint.of(asset.rpc()) + "  " + asset.software()));
        description.tokens().forEach((name, token) -> row.accept(name, token.contract() + " on " + token.host()));
        description.hosts().forEach((name, host) -> row.accept(name, host.rpc() + "  chain id " + host.chainId()));
        lines.add("Addresses, passwords and funded keys are in "
                + network.folder().description());
        lines.add("");
        lines.add(directions(network));
        return String.join("\n", lines);
    }

    /** Where to go from here. */
    static String directions(LocalNetwork network) {
        return """
                Bridge and explorer  %s
                Node 0's console     darknode console --config %s
                To end it all        darknode localnet down --dir %s""".formatted(
                        network.description().app(),
                        forShell(network.node(0).config()),
                        forShell(network.folder().root()));
    }

    static String forShell(Path path) {
        String text = path.toString();
        return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
