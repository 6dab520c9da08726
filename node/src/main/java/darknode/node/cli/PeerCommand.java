package darknode.node.cli;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** {@code darknode peer}. */
@Command(name = "peer", description = "Look at and manage a running node's links.", synopsisSubcommandLabel = "COMMAND")
final class PeerCommand {
    private final Output output;

    PeerCommand(Output output) {
        this.output = output;
    }

    @Command(name = "list", description = "List the connected members and observers.")
    void list(@Mixin ConfigOption config) {
        JsonNode reply = config.admin().get("/peers");
        show(
                reply,
                "peers",
                "Nobody is connected.",
                peer -> "%s  %-8s  %s"
                        .formatted(
                                peer.path("identity").asString(),
                                peer.path("member").asBoolean() ? "member" : "observer",
                                peer.path("address").asString()));
    }

    @Command(name = "bans", description = "List the bans in force, most recently seen first.")
    void bans(@Mixin ConfigOption config) {
        show(
                config.admin().get("/bans"),
                "bans",
                "Nobody is banned.",
                ban -> ban.path("offender").asString() + "  until "
                        + ban.path("until").asString());
    }

    @Command(name = "ban", description = "Disconnect and ban an identity or an address. An address ban spares members.")
    void ban(
            @Mixin ConfigOption config,
            @Parameters(paramLabel = "WHO", description = "An identity key or an IP address.") String offender,
            @Option(
                            names = "--seconds",
                            paramLabel = "N",
                            defaultValue = "3600",
                            description = "For how long (default: 3600).")
                    long seconds) {
        JsonNode reply = config.admin().post("/ban", Map.of("offender", offender, "seconds", seconds));
        output.result(reply, "Banned " + reply.path("banned").asString() + " for " + seconds + " s.");
    }

    @Command(name = "unban", description = "Lift a ban.")
    void unban(
            @Mixin ConfigOption config,
            @Parameters(paramLabel = "WHO", description = "An identity key or an IP address.") String offender) {
        JsonNode reply = config.admin().post("/unban", Map.of("offender", offender));
        output.result(reply, reply.path("lifted").asBoolean() ? "The ban is lifted." : "There was no such ban.");
    }

    private void show(JsonNode reply, String list, String ifEmpty, Function<JsonNode, String> line) {
        String lines = reply.path(list).valueStream().map(line).collect(Collectors.joining("\n"));
        output.result(reply, lines.isEmpty() ? ifEmpty : lines);
    }
}
