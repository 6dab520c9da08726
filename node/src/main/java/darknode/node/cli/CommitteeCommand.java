package darknode.node.cli;

import darknode.client.http.NodeClient;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

/** {@code darknode committee}. */
@Command(
        name = "committee",
        description = "Change the members, the key or the fees, together with the other operators.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {CommitteeProposeCommand.class, CommitteeSubmitCommand.class},
        footer = {
            "%nIn order:",
            "  one operator:  darknode committee propose --add card.json",
            "  the others:    darknode committee show; darknode committee approve ID",
            "  anybody:       darknode committee submit --key-file gas.key --wait",
            "  every member:  darknode committee status; darknode key backup FILE"
        })
final class CommitteeCommand {
    // Somebody who can make motions must not be able to make one whose id starts like another's.
    private static final Pattern PREFIX = Pattern.compile("(?:0x)?([0-9a-f]{16,64})");
    private static final String ID = "The motion's id, or its first 16 digits or more.";

    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    CommitteeCommand(Output output) {
        this.output = output;
    }

    @Command(
            name = "show",
            description = "Show what each open motion would change, and who has approved it.",
            footer = {"%nExample:", "  darknode committee show 5f1c09a2b7d4e833"})
    void show(
            @Mixin ConfigOption config,
            @Parameters(arity = "0..1", paramLabel = "ID", description = ID) Optional<String> id) {
        Optional<String> prefix = id.map(text -> prefix("show", text));
        NodeClient node = config.admin();
        List<JsonNode> motions =
                prefix.map(wanted -> List.of(find(node, wanted))).orElseGet(() -> motions(node));
        output.result(
                Map.of("motions", motions),
                motions.isEmpty()
                        ? "No motion is open."
                        : motions.stream().map(CommitteeText::motion).collect(Collectors.joining("\n\n")));
    }

    @Command(
            name = "approve",
            description = "Show a motion, ask, and sign it with this node's identity.",
            footer = {
                "%nGet the id from its proposer, over a channel that you trust.",
                "%nExample:",
                "  darknode committee approve 5f1c09a2b7d4e833"
            })
    void approve(
            @Mixin ConfigOption config,
            @Mixin Consent consent,
            @Parameters(paramLabel = "ID", description = ID) String id) {
        String prefix = prefix("approve", id);
        NodeClient node = config.admin();
        JsonNode motion = find(node, prefix);
        consent.obtain(output, CommitteeText.motion(motion));
        JsonNode approved =
                node.post("/committee/approve", Map.of("id", motion.path("id").asString()));
        output.result(approved, CommitteeText.motion(approved) + "\nYou have approved it.");
    }

    @Command(
            name = "status",
            description = "Show the epoch, the members, the keys, and what each change waits for.",
            footer = {"%nExample:", "  darknode committee status --json"})
    void status(@Mixin ConfigOption config) {
        JsonNode view = config.admin().get("/committee");
        output.result(view, CommitteeText.status(view));
    }

    private String prefix(String command, String id) {
        Matcher digits = PREFIX.matcher(id.strip().toLowerCase(Locale.ROOT));
        if (!digits.matches()) {
            throw new ParameterException(
                    spec.subcommands().get(command), "give 16 to 64 hexadecimal digits of the motion's id");
        }
        return digits.group(1);
    }

    private static JsonNode find(NodeClient node, String prefix) {
        List<JsonNode> found = motions(node).stream()
                .filter(motion -> motion.path("id").asString().startsWith(prefix))
                .toList();
        if (found.size() != 1) {
            throw new CommandException(
                    found.isEmpty()
                            ? "this node knows no open motion " + prefix + "; see 'darknode committee show'"
                            : "several motions start with " + prefix + "; give the whole id");
        }
        return found.getFirst();
    }

    private static List<JsonNode> motions(NodeClient node) {
        return node.get("/committee").path("motions").valueStream().toList();
    }
}
