package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import darknode.base.Bytes;
import darknode.infra.Ports;
import darknode.node.config.HostPort;
import darknode.node.http.HttpServer;
import darknode.node.http.Json;
import darknode.node.http.Response;
import darknode.node.http.Router;
import java.io.IOException;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.event.KeyValuePair;
import tools.jackson.databind.json.JsonMapper;

/** Whatever a chain, a peer or somebody else's node says reaches a terminal as text, on the line where it belongs. */
class StrangersTextTest {
    // Clearing the screen in both spellings, a forged line, a reversal, and three characters that show as nothing.
    private static final String HOSTILE =
            "a\033[2J\2332J\r\nforged" + new String(new int[] {0x202e, 0x2028, 0x7f, 0x3164, 0xfe0f, 0xe0041}, 0, 6);
    private static final String PLAIN_LINES = "[ -~\n]*";
    private static final HostPort NODE = HostPort.loopback(Ports.free());

    private static HttpServer node;

    @BeforeAll
    static void startANodeThatSaysItEverywhere() throws IOException {
        Map<String, String> transfer = new HashMap<>(Map.of("amount", "1"));
        Stream.of("kind", "asset", "host", "state", "reason", "to", "id").forEach(name -> transfer.put(name, HOSTILE));
        Map<String, Object> asset = Map.of("lockedOn", HOSTILE, "gateways", Map.of(HOSTILE, Map.of()));
        Router router = new Router()
                .get("/v1/transfers", _ -> unescaped(200, Map.of("transfers", List.of(transfer))))
                .get("/v1/transfers/{id}", _ -> unescaped(400, Map.of("detail", HOSTILE)))
                .get("/v1/fees", _ -> unescaped(200, Map.of("assets", Map.of(HOSTILE, asset))));
        node = HttpServer.start("api", NODE, router, InstantSource.system());
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "transfer show anybody",
                "fees",
                "transfer show 0x" + "00000000000000000000000000000000" + "00000000000000000000000000000000"
            })
    void inWhatACommandPrints(String command) {
        Invocation run = run(command);

        assertThat(run.out() + run.err())
                .contains("forged")
                .doesNotContain("\nforged")
                .matches(PLAIN_LINES);
    }

    @Test
    void inJsonWhichStillGivesTheExactText() {
        Invocation run = run("transfer show anybody --json");

        assertThat(run.out()).hasLineCount(1).matches(PLAIN_LINES);
        assertThat(run.json().at("/transfers/0/to").asString()).isEqualTo(HOSTILE);
    }

    @Test
    void inATable() {
        assertThat(new Grid().row(HOSTILE, Stream.of(HOSTILE)).toString())
                .hasLineCount(1)
                .matches(PLAIN_LINES);
    }

    @Test
    void inAMotion() {
        String text = CommitteeText.motion(Json.tree(Map.of("id", "12", "progress", HOSTILE)));

        assertThat(text).contains("forged").doesNotContain("\nforged").matches(PLAIN_LINES);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inALogWithItsStack(boolean json) {
        LoggingEvent event = new LoggingEvent(
                "",
                new LoggerContext().getLogger("darknode.Peers"),
                Level.WARN,
                HOSTILE,
                new IOException(HOSTILE),
                null);
        event.setMDCPropertyMap(Map.of());
        event.addKeyValuePair(new KeyValuePair("transfer", HOSTILE));

        assertThat(new LogLine(() -> true, () -> json).doLayout(event))
                .contains("forged")
                .doesNotContain("\nforged")
                .matches(PLAIN_LINES);
    }

    private static Invocation run(String command) {
        return Invocation.of((Object[]) (command + " --node " + NODE.url()).split(" "));
    }

    private static CompletableFuture<Response> unescaped(int status, Object value) {
        Bytes body = Bytes.utf8(JsonMapper.shared().writeValueAsString(value));
        return CompletableFuture.completedFuture(Response.of(status, "application/json", body));
    }
}
