package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Text;
import darknode.chains.account.Account;
import darknode.node.config.Manifest;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tools.jackson.databind.JsonNode;

/** {@code darknode status}. */
@Command(name = "status", description = "Show a running node's chains, peers, key and vaults, and what waits and why.")
final class StatusCommand implements Runnable {
    private final Output output;
    private final List<String> lines = new ArrayList<>();

    @Mixin
    ConfigOption config = new ConfigOption();

    StatusCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        JsonNode status = config.admin().get("/status");
        describeNode(status);
        Manifest manifest = config.manifest();
        status.path("assets").forEachEntry((symbol, asset) -> describeAsset(symbol, asset, manifest));
        heading("Chain nodes");
        status.path("endpoints")
                .forEachEntry((chain, all) -> all.forEach(endpoint -> describeEndpoint(chain, endpoint)));
        heading("Members");
        status.path("peers").forEach(this::describePeer);
        output.result(status, String.join("\n", lines));
    }

    private void describeNode(JsonNode status) {
        lines.add((status.path("member").asBoolean() ? "Member " : "Observer ")
                + status.path("identity").asString());
        row("state", status.path("ready").asBoolean() ? "ready" : "NOT READY");
        status.path("problems").forEach(problem -> row("problem", problem.asString()));
        status.path("warnings").forEach(warning -> row("warning", warning.asString()));
        row("epoch", status.path("epoch").asString());
        row("group key", status.path("groupKey").asString("none yet"));
        row(
                "share",
                status.path("hasShare").asBoolean()
                        ? "held, with " + status.path("presignatures") + " presignatures in stock"
                        : "none");
    }

    private void describeAsset(String symbol, JsonNode asset, Manifest manifest) {
        heading(symbol);
        manifest.token(symbol).ifPresentOrElse(this::describeToken, () -> describeVault(asset));
        int decimals = manifest.decimals(symbol);
        asset.path("reserves")
                .forEachEntry((name, amount) ->
                        row(name, Amount.parse(amount.asString()).toCoins(decimals)));
        asset.path("pending").forEach(txid -> row("pending", txid.asString()));
        if (asset.path("withheld").asInt(0) > 0) {
            row("withheld", asset.path("withheld") + " by the policy; see 'darknode review list'");
        }
        asset.optional("halted").ifPresent(reason -> row("HALTED", reason.asString()));
        asset.optional("waiting").ifPresent(reason -> row("waiting", reason.asString()));
    }

    private void describeVault(JsonNode asset) {
        row("height", asset.path("height").asString("unknown") + ", " + asset.path("lag") + " behind its chain node");
        row("vault", asset.path("vault").asString("none yet"));
        row("head", asset.path("head").asString("none yet"));
    }

    private void describeToken(Manifest.Token token) {
        row("locked on", token.host());
        row("contract", token.contract().map(Account::toString).orElse("none: it is the native coin"));
    }

    private void describeEndpoint(String chain, JsonNode endpoint) {
        String state = endpoint.path("problem")
                .asString("at block " + endpoint.path("height").asString("unknown"));
        row(chain, endpoint.path("endpoint").asString() + "  " + state);
    }

    private void describePeer(JsonNode peer) {
        List<String> facts = new ArrayList<>(List.of(peer.path("connected").asBoolean() ? "connected" : "UNREACHABLE"));
        if (!peer.path("hasShare").asBoolean(true)) {
            facts.add("has no share");
        }
        peer.path("lagging").forEach(asset -> facts.add("lags on " + asset.asString()));
        peer.path("halted").forEach(asset -> facts.add("has halted " + asset.asString()));
        peer.optional("offence").ifPresent(offence -> facts.add("CHEATED: " + Text.printable(offence.asString())));
        lines.add("  " + peer.path("identity").asString() + "  " + String.join(", ", facts));
    }

    private void heading(String text) {
        lines.add("\n" + text);
    }

    private void row(String name, String value) {
        lines.add("  %-12s %s".formatted(name, Text.spelledOut(value)));
    }
}
