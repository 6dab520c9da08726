package darknode.node.cli;

import darknode.node.admin.AdminClient;
import darknode.node.config.NodeConfig;
import java.time.Duration;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tools.jackson.databind.JsonNode;

/** {@code darknode console}. */
@Command(
        name = "console",
        description = "Print a link that signs a browser in to a running node's console.",
        footer = {"%nFrom another machine, forward the port first:", "  ssh -L 18516:127.0.0.1:18516 node.example.org"})
final class ConsoleCommand implements Runnable {
    private final Output output;

    @Mixin
    ConfigOption config = new ConfigOption();

    record Link(String url, long expiresInSeconds) {}

    ConsoleCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        NodeConfig node = NodeConfig.read(config.file);
        JsonNode ticket = AdminClient.of(node).post("/sessions/ticket", Map.of());
        // A browser sends nothing after the # to any server.
        Link link = new Link(
                node.admin().url().resolve("/console/") + "#/sign-in/"
                        + ticket.path("secret").asString(),
                ticket.path("seconds").asLong());
        output.result(
                link,
                "Open this within %d minutes. It works once, and whoever opens it can approve transfers and motions.%n%s"
                        .formatted(Duration.ofSeconds(link.expiresInSeconds()).toMinutes(), link.url()));
    }
}
