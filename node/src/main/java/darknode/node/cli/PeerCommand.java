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
@Command(
        name = "peer",
        description = "Look at and manage a running node's links.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"%nExample:", "  darknode peer add 02ab...@node.example.org:18514"})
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
                                role(peer),
                                peer.path("address").asString()));
    }

    @Command(
            name = "add",
            description =
                    "Dial a member at another address, or ask any node where the members are. It lasts across restarts.")
    void add(
            @Mixin ConfigOption config,
            @Parameters(paramLabel = "PEER", description = "KEY@HOST:PORT for a member, or HOST:PORT.") String peer) {
        showAdded(config.admin().post("/peers/add", Map.of("peer", peer)));
    }

    @Command(name = "remove", description = "Forget an added address.")
    void remove(
            @Mixin ConfigOption config,
            @Parameters(paramLabel = "PEER", description = "Its key or its HOST:PORT.") String peer) {
        showAdded(config.admin().post("/peers/remove", Map.of("peer", peer)));
    }

    @Command(name = "ping", description = "Time a round trip to a peer over its link, and compare clocks.")
    void ping(@Mixin ConfigOption config, @Parameters(paramLabel = "KEY", description = "Its identity.") String peer) {
        JsonNode echo = config.admin().post("/ping", Map.of("peer", peer));
        output.result(
                echo,
                "It answered in %s ms. Its clock is %+d ms from ours."
                        .formatted(
                                echo.path("roundTripMillis"),
                                echo.path("clockOffsetMillis").asLong()));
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

    private static String role(JsonNode peer) {
        if (peer.path("member").asBoolean()) {
            return "member";
        }
        return peer.path("nominee").asBoolean() ? "nominee" : "observer";
    }

    private void showAdded(JsonNode reply) {
        show(reply, "added", "No address is added.", entry -> "added: " + entry.asString());
    }

    private void show(JsonNode reply, String list, String ifEmpty, Function<JsonNode, String> line) {
        String lines = reply.path(list).valueStream().map(line).collect(Collectors.joining("\n"));
        output.result(reply, lines.isEmpty() ? ifEmpty : lines);
    }
}
