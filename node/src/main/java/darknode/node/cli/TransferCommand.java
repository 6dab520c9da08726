package darknode.node.cli;

import darknode.base.Text;
import darknode.client.RestApi;
import darknode.client.http.NodeClient;
import darknode.client.text.Pasted;
import darknode.node.config.Manifest;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** {@code darknode transfer}. */
@Command(name = "transfer", description = "Look transfers up.", synopsisSubcommandLabel = "COMMAND")
final class TransferCommand {
    private final Output output;

    TransferCommand(Output output) {
        this.output = output;
    }

    @Command(name = "show", description = "Show the newest transfers that match, by a node's word.")
    void show(
            @Mixin NodeOption node,
            @Parameters(paramLabel = "WHAT", description = "A transfer's id, a txid, a deposit address or a recipient.")
                    String what) {
        List<JsonNode> found = find(new NodeClient(node.url()), what.strip());
        if (found.isEmpty()) {
            throw new CommandException("the node knows no such transfer; a burn shows once it is final");
        }
        output.result(
                Map.of("transfers", found),
                found.stream().map(TransferCommand::describe).collect(Collectors.joining("\n\n")));
    }

    private static List<JsonNode> find(NodeClient node, String what) {
        String escaped = URLEncoder.encode(what, StandardCharsets.UTF_8);
        if (what.matches("(0x)?[0-9a-fA-F]{64}")) {
            return node.find("/v1/transfers/" + escaped)
                    .map(List::of)
                    .orElseGet(() -> items(node.get("/v1/transfers?txid=" + escaped), "transfers"));
        }
        List<JsonNode> received = items(node.get("/v1/transfers?recipient=" + escaped), "transfers");
        return !received.isEmpty() || Pasted.looksLikeAccount(what)
                ? received
                : node.find("/v1/gateways/" + escaped)
                        .map(gateway -> items(gateway, "deposits"))
                        .orElse(List.of());
    }

    private static List<JsonNode> items(JsonNode page, String list) {
        return page.path(list).valueStream().toList();
    }

    private static String describe(JsonNode transfer) {
        String asset = transfer.path("asset").asString("");
        // A malformed deposit names none.
        String host = transfer.path("host").asString("");
        int decimals = Math.clamp(transfer.path("decimals").asInt(0), 0, Manifest.Token.MAX_DECIMALS);
        List<String> lines = new ArrayList<>(List.of(Text.printable("%s of %s %s%s: %s"
                .formatted(
                        transfer.path("kind").asString(""),
                        RestApi.amountOf(transfer).toCoins(decimals),
                        asset,
                        host.isEmpty() ? "" : " on " + host,
                        transfer.path("state").asString("")))));
        BiConsumer<String, String> row =
                (name, value) -> lines.add("  %-14s %s".formatted(name, Text.printable(value)));
        Stream.of(
                        "reason",
                        "id",
                        "txid",
                        "destination",
                        "to",
                        "gateway",
                        "confirmations",
                        "refundFrom",
                        "mintedIn",
                        "claimedIn",
                        "refundedIn")
                .forEach(name -> transfer.optional(name).ifPresent(value -> row.accept(name, value.asString(""))));
        transfer.optional("payout")
                .ifPresent(payout -> row.accept(
                        "payout", RestApi.amountOf(payout).toCoins(decimals) + " in " + RestApi.outpointOf(payout)));
        return String.join("\n", lines);
    }
}
