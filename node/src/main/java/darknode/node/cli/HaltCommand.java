package darknode.node.cli;

import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** {@code darknode halt}. */
@Command(name = "halt", description = "Make a running node endorse nothing for an asset, until 'resume'.")
final class HaltCommand implements Runnable {
    private final Output output;

    @Mixin
    ConfigOption config = new ConfigOption();

    @Parameters(paramLabel = "ASSET", description = "The coin or token.")
    String asset = "";

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why; the node's public status shows it.")
    Optional<String> reason = Optional.empty();

    record Order(String asset, Optional<String> reason) {}

    HaltCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        JsonNode reply = config.admin().post("/halt", new Order(asset, reason));
        output.result(
                reply,
                reply.optional("earlierReason")
                        .map(earlier -> asset + " was halted already: " + earlier.asString())
                        .orElse(asset + " is halted on this node, also across restarts."));
    }
}
