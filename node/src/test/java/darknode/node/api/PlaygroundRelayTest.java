package darknode.node.api;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.infra.Ports;
import darknode.node.config.HostPort;
import darknode.node.http.Cors;
import darknode.node.http.Handler;
import darknode.node.http.HttpServer;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import java.io.IOException;
import java.net.InetAddress;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaygroundRelayTest {
    private static final Map<String, String> OWN_PAGE =
            Map.of("host", "127.0.0.1:1", "origin", "http://127.0.0.1:1", "content-type", "application/json");

    private final HostPort address = HostPort.loopback(Ports.free());
    private final List<Request> received = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Response> reply = new CompletableFuture<>();

    private final HttpServer playground;

    @AutoClose
    private final PlaygroundRelay relay = new PlaygroundRelay(address, new Cors(List.of("*"), new Router()));

    PlaygroundRelayTest() throws IOException {
        Handler recorder = request -> {
            received.add(request);
            return reply;
        };
        playground = HttpServer.start("playground", address, recorder, InstantSource.system());
    }

    @AfterEach
    void stop() {
        playground.close();
    }

    @Test
    void relaysItsOwnPageAndAnswersOnlyInJson() {
        reply.complete(Response.of(200, "text/html", Bytes.utf8("{}")));

        Response response = post("/app/local/rpc/Ethereum", OWN_PAGE).join();

        assertThat(response.status()).isEqualTo(200);
        assertThat(response.headers()).isEqualTo(Map.of("content-type", "application/json"));
        assertThat(received).singleElement().satisfies(request -> {
            assertThat(request.path()).isEqualTo("/app/local/rpc/Ethereum");
            assertThat(request.body()).isEqualTo(Bytes.utf8("[1]"));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "origin, https://other.example, 403",
        "origin, http://127.0.0.1:2, 403",
        "origin, null, 403",
        "host, rebound.example:1, 403",
        "content-type, text/plain, 415",
        "content-type, text/plain; application/json, 415"
    })
    void refusesOtherPagesWhateverCorsAllows(String header, String value, int status) {
        Map<String, String> headers = new HashMap<>(OWN_PAGE);
        headers.remove("origin");
        headers.put(header, value);

        Response response = post("/app/local/fund", headers).join();

        assertThat(response.status()).isEqualTo(status);
        assertThat(response.headers()).doesNotContainKey("access-control-allow-origin");
        assertThat(received).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/app/local/../x", "/app/local//x", "/app/locality", "/app/local/a/b/c"})
    void leavesOtherPathsToTheNode(String path) {
        assertThat(post(path, OWN_PAGE).join().status()).isEqualTo(404);
        assertThat(received).isEmpty();
    }

    @Test
    void holdsOnlySoManyRequestsAndThenTakesMore() {
        List<CompletableFuture<Response>> held = Stream.generate(() -> post("/app/local/mine", OWN_PAGE))
                .limit(PlaygroundRelay.MAX_IN_FLIGHT)
                .toList();
        assertThat(post("/app/local/mine", OWN_PAGE).join().status()).isEqualTo(429);

        reply.complete(Response.json(Map.of()));
        assertThat(held).allMatch(answer -> answer.join().status() == 200);
        assertThat(post("/app/local/mine", OWN_PAGE).join().status()).isEqualTo(200);
    }

    @Test
    void saysWhereToLookWhenThePlaygroundIsGone() {
        try (PlaygroundRelay orphan = new PlaygroundRelay(HostPort.loopback(Ports.free()), new Router())) {
            Response response =
                    orphan.answer(request("/app/local/mine", OWN_PAGE)).join();

            assertThat(response.status()).isEqualTo(502);
            assertThat(response.body().asText().orElseThrow()).contains("playground.log");
        }
    }

    private CompletableFuture<Response> post(String path, Map<String, String> headers) {
        return relay.answer(request(path, headers));
    }

    private static Request request(String path, Map<String, String> headers) {
        return new Request(InetAddress.getLoopbackAddress(), "POST", path, headers, Map.of(), Bytes.utf8("[1]"));
    }
}
