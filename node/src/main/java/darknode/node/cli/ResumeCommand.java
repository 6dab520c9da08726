package darknode.node.cli;

import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** {@code darknode resume}. */
@Command(name = "resume", description = "Lift a running node's halt of an asset. It halts again if the cause remains.")
final class ResumeCommand implements Runnable {
    private final Output output;

    @Mixin
    ConfigOption config = new ConfigOption();

    @Parameters(paramLabel = "ASSET", description = "The coin or token.")
    String asset = "";

    @Option(names = "--rescan", description = "Also forget the asset's books, and read its chains again.")
    boolean rescan;

    ResumeCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        JsonNode reply = config.admin().post("/resume", Map.of("asset", asset, "rescan", rescan));
        output.result(
                reply,
                reply.optional("earlierReason")
                                .map(earlier -> asset + " is resumed. It was halted because " + earlier.asString())
                                .orElse(asset + " was not halted.")
                        + (rescan ? "\nIts chains are being read again." : ""));
    }
}
