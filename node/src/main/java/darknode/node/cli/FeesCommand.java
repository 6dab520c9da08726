package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Text;
import darknode.client.http.NodeClient;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** {@code darknode fees}. */
@Command(name = "fees", description = "Show the fee schedules, what was collected and the surplus, by a node's word.")
final class FeesCommand implements Runnable {
    private final Output output;

    @Mixin
    NodeOption node = new NodeOption();

    @Option(names = "--config", paramLabel = "FILE", description = "Ask the node that this TOML file configures.")
    Optional<Path> config = Optional.empty();

    FeesCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        URI url = config.map(file -> NodeConfig.read(file).api().url()).orElseGet(node::url);
        JsonNode fees = new NodeClient(url).get("/v1/fees");
        output.result(fees, text(fees));
    }

    static String text(JsonNode fees) {
        return fees.path("assets")
                .propertyStream()
                .map(asset -> new Page(asset.getValue()).describe(asset.getKey()))
                .collect(Collectors.joining("\n\n"));
    }

    private static final class Page {
        // For an older node, which names none and has only coins with this many.
        private static final int USUAL_DECIMALS = 8;

        private final JsonNode asset;
        private final boolean hosted;
        private final int decimals;
        private final List<String> lines = new ArrayList<>();

        Page(JsonNode asset) {
            this.asset = asset;
            this.hosted = asset.has("lockedOn");
            this.decimals = Math.clamp(asset.path("decimals").asInt(USUAL_DECIMALS), 0, Manifest.Token.MAX_DECIMALS);
        }

        String describe(String symbol) {
            lines.add(Text.printable(symbol) + (hosted ? ", locked on " + word(asset, "lockedOn") : ""));
            schedule("In force", asset.path("schedule"));
            asset.path("upcoming").forEach(next -> schedule("From " + word(next, "from"), next.path("schedule")));
            if (!hosted) {
                asset.optional("vault").ifPresentOrElse(this::vault, () -> heading("The vault has no final head yet"));
            }
            asset.path("gateways").forEachEntry(this::gateway);
            return String.join("\n", lines);
        }

        private void schedule(String when, JsonNode rates) {
            if (rates.isMissingNode()) {
                heading(when + ": no schedule that the node can interpret");
                return;
            }
            heading(when);
            if (!hosted) {
                coinRates(rates);
            }
            List<String> destinations = rates.path("destinations")
                    .valueStream()
                    .map(host -> Text.printable(host.asString("")))
                    .toList();
            row("Moves between hosts", destinations.isEmpty() ? "none" : "to " + String.join(", ", destinations));
            if (!destinations.isEmpty()) {
                row("Least move", rates, "minimumMove");
            }
        }

        private void coinRates(JsonNode rates) {
            row("Fee for a deposit", rates, "depositFee");
            row("Fee for a payout", rates, "payoutFee");
            row("Least deposit", rates, "minimumDeposit");
            row("Least payout", rates, "minimumPayout");
            row("Most for miners per kB", rates, "maxFeeRate");
            row("Daily budget", rates, "dailyBudget");
        }

        private void vault(JsonNode vault) {
            heading("Collected up to block " + word(vault, "height")
                    + (vault.has("minerFees") ? "" : ", without transfers that the node has yet to learn of"));
            row("Reserve", vault, "reserve");
            row("Donations", vault, "donations");
            row("From deposits", vault, "depositFees");
            row("From payouts", vault, "payoutFees");
            row("Paid to miners", vault, "minerFees");
            row("Surplus", vault, "surplus");
            row("Still to be swept", vault, "unswept");
        }

        private void gateway(String host, JsonNode gateway) {
            if (host.equals(asset.path("lockedOn").asString(""))) {
                heading("On " + Text.printable(host) + ", nothing to lock or to release");
                return;
            }
            heading("On %s, %s basis points to mint and %s to burn%s"
                    .formatted(
                            Text.printable(host),
                            word(gateway, "mintFee"),
                            word(gateway, "burnFee"),
                            gateway.has("recipient") ? ", for " + word(gateway, "recipient") : ""));
            row("Taken, in tokens", gateway, "taken");
        }

        private void heading(String text) {
            lines.add("  " + text);
        }

        private void row(String name, JsonNode parent, String field) {
            String coins = parent.optional(field)
                    .map(units -> Amount.parse(units.asString("")).toCoins(decimals))
                    .orElse("unknown");
            row(name, coins);
        }

        private void row(String name, String value) {
            lines.add("    %-24s%s".formatted(name, value));
        }

        private static String word(JsonNode parent, String field) {
            return Text.printable(parent.path(field).asString(""));
        }
    }
}
