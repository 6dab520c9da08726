package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Text;
import darknode.node.config.Manifest;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** {@code darknode review}. */
@Command(
        name = "review",
        description = "See and overrule what a running node's policy has decided.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"%nExample:", "  darknode review deny 0x5f1c... --reason 'stolen coins'"})
final class ReviewCommand {
    private final Output output;

    static final class Choice {
        @Mixin
        ConfigOption config = new ConfigOption();

        @Parameters(paramLabel = "ID", description = "The transfer's id, from 'review list'.")
        String id = "";

        @Option(
                names = "--reason",
                paramLabel = "TEXT",
                description = "Why; it is stored and logged, but not published.")
        Optional<String> reason = Optional.empty();
    }

    record Order(String id, Optional<String> reason) {}

    ReviewCommand(Output output) {
        this.output = output;
    }

    @Command(name = "list", description = "List the open transfers that this node does not endorse.")
    void list(
            @Mixin ConfigOption config,
            @Option(names = "--history", description = "List the newest decisions instead, approvals too.")
                    boolean history) {
        JsonNode reply = config.admin().get(history ? "/reviews/history" : "/reviews");
        Manifest manifest = config.manifest();
        String text = reply.path("transfers")
                .valueStream()
                .map(entry -> describe(entry, manifest))
                .collect(Collectors.joining("\n"));
        output.result(reply, text.isEmpty() ? "There is nothing to list." : text);
    }

    @Command(name = "approve", description = "Endorse a transfer, whatever the rules or an earlier denial say.")
    void approve(@Mixin Choice choice) {
        decide("/reviews/approve", choice);
    }

    @Command(name = "deny", description = "Stop endorsing a transfer. What has been signed stays signed.")
    void deny(@Mixin Choice choice) {
        decide("/reviews/deny", choice);
    }

    private void decide(String path, Choice choice) {
        Manifest manifest = choice.config.manifest();
        JsonNode reply = choice.config.admin().post(path, new Order(choice.id, choice.reason));
        output.result(reply, describe(reply, manifest));
    }

    static String describe(JsonNode entry, Manifest manifest) {
        UnaryOperator<String> field = name -> Text.printable(entry.path(name).asString(""));
        String coins = Amount.parse(field.apply("amount")).toCoins(manifest.decimals(field.apply("asset")));
        return "%s\n  %s of %s %s to %s\n  %s at %s (%s): %s"
                .formatted(
                        field.apply("id"),
                        field.apply("kind"),
                        coins,
                        field.apply("asset"),
                        entry.has("finalRecipient")
                                ? field.apply("finalRecipient") + ", through the BasicBridge"
                                : field.apply("to"),
                        field.apply("state"),
                        field.apply("at"),
                        field.apply("by"),
                        field.apply("reason"));
    }
}
