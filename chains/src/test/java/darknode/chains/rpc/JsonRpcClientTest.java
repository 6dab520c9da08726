package darknode.chains.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.FakeServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonRpcClientTest {
    private static final Duration AMPLE = Duration.ofSeconds(30);

    private final FakeServer server = new FakeServer();
    private final List<JsonRpcClient> clients = new ArrayList<>();
    private final JsonRpcClient rpc = connect(server.endpoint(), AMPLE);

    @AfterEach
    void close() {
        clients.forEach(JsonRpcClient::close);
        server.close();
    }

    @Test
    void sendsPositionalParametersAndKeepsDecimalsExact() {
        server.result("value", "90071992.54740993");

        assertThat(rpc.call("value", "text", 7, false).decimalValue()).isEqualTo(new BigDecimal("90071992.54740993"));
        assertThat(server.requests("value").getFirst().params()).hasToString("[\"text\",7,false]");
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 404, 500})
    void readsARefusalUnderAnyStatus(int status) {
        server.reply("ask", status, "{\"id\":$ID,\"error\":{\"code\":-28,\"message\":\"Loading\",\"data\":\"0x01\"}}");

        assertThatThrownBy(() -> rpc.call("ask"))
                .isInstanceOfSatisfying(
                        RpcError.class,
                        e -> assertThat(List.of(e.code(), e.reason(), e.data()))
                                .containsExactly(-28, "Loading", "0x01"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            500 | Work queue depth exceeded              | HTTP status 500
            503 | Work queue depth exceeded              | HTTP status 503
            401 | ''                                     | check the credentials
            200 | <html>                                 | not JSON-RPC
            200 | ''                                     | not JSON-RPC
            200 | {"id":$ID}                             | not JSON-RPC
            200 | {"id":$ID,"result":1,"error":"broken"} | not JSON-RPC
            200 | {"id":99,"result":1}                   | another request
            """)
    void namesWhatIsWrongWithAnAnswerAndAsksOnce(int status, String body, String reason) {
        server.reply("ask", status, body);

        assertThatThrownBy(() -> rpc.call("ask"))
                .isExactlyInstanceOf(ChainException.class)
                .hasMessageContainingAll("ask at " + server.endpoint(), reason);
        assertThat(server.requests("ask")).hasSize(1);
    }

    @Test
    void givesUpOnANodeThatNeverAnswers() {
        server.handle("ask", _ -> hang());

        assertTimesOut();
    }

    @Test
    void givesUpOnANodeThatStopsInMidAnswer() {
        server.handle("ask", exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().write('{');
            exchange.getResponseBody().flush();
            hang();
        });

        assertTimesOut();
    }

    @Test
    void boundsTheSizeAndDepthOfAnAnswer() {
        server.result("small", "'" + "a".repeat(900) + "'");
        server.result("large", "'" + "a".repeat(1000) + "'");
        server.result("deep", "[".repeat(100) + "]".repeat(100));

        try (JsonRpcClient bounded = new JsonRpcClient(server.endpoint(), AMPLE, 1000)) {
            assertThat(bounded.call("small").stringValue()).hasSize(900);
            assertThatThrownBy(() -> bounded.call("large"))
                    .isInstanceOf(ChainException.class)
                    .hasMessageContaining("1000");
            assertThatThrownBy(() -> bounded.call("deep")).hasMessageContaining("not JSON-RPC");
        }
    }

    @Test
    void followsNoRedirect() {
        try (FakeServer other = new FakeServer()) {
            server.handle("ask", exchange -> redirect(exchange, other));

            assertThatThrownBy(() -> rpc.call("ask")).hasMessageContaining("HTTP status 307");
            assertThat(other.requests("ask")).isEmpty();
        }
    }

    @Test
    void sendsThePasswordButNeverShowsItOrAnApiKey() {
        URI url = URI.create("http://user:p%40ssword@" + server.address() + "/v3/apikey");
        server.refuse("ask", -1, "p@ssword is wrong for /v3/apikey");

        assertThatThrownBy(() -> connect(Endpoint.of(url), AMPLE).call("ask"))
                .hasMessage("ask at http://" + server.address() + ": *** is wrong for *** (code -1)");
        assertThat(sentCredentials()).containsExactly("user:p@ssword");
    }

    @Test
    void readsARefusedCookieAgainButOnlyOnce(@TempDir Path dir) throws IOException {
        Path cookie = dir.resolve(".cookie");
        JsonRpcClient client = connect(new Endpoint(server.endpoint().url(), Optional.of(cookie)), AMPLE);
        assertThatThrownBy(() -> client.call("ask")).hasMessageContaining("cannot read the cookie file");

        Files.writeString(cookie, "__cookie__:first\n");
        server.result("ask", "1");
        client.call("ask");
        Files.writeString(cookie, "__cookie__:second");
        server.reply("ask", 401, "");

        assertThatThrownBy(() -> client.call("ask")).hasMessageContaining("check the credentials");
        assertThat(sentCredentials()).containsExactly("__cookie__:first", "__cookie__:first", "__cookie__:second");
    }

    @Test
    void takesOnlyHttpUrls() {
        assertThatThrownBy(() -> connect(Endpoint.of(URI.create("ws://" + server.address())), AMPLE))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("must look like http://");
    }

    private void assertTimesOut() {
        assertThatThrownBy(
                        () -> connect(server.endpoint(), Duration.ofMillis(300)).call("ask"))
                .isInstanceOf(ChainException.class)
                .hasMessageContaining("no complete answer within 300 ms");
    }

    private List<String> sentCredentials() {
        return server.requests("ask").stream()
                .map(request -> request.authorization().orElseThrow().substring("Basic ".length()))
                .map(encoded -> new String(Base64.getDecoder().decode(encoded), UTF_8))
                .toList();
    }

    private JsonRpcClient connect(Endpoint endpoint, Duration timeout) {
        clients.add(new JsonRpcClient(endpoint, timeout));
        return clients.getLast();
    }

    private static void redirect(HttpExchange exchange, FakeServer target) throws IOException {
        exchange.getResponseHeaders().add("Location", target.endpoint().toString());
        exchange.sendResponseHeaders(307, -1);
    }

    /** Until the server closes. */
    private static void hang() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
