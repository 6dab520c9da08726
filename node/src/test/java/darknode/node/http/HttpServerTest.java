package darknode.node.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.infra.Ports;
import darknode.node.config.HostPort;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HttpServerTest {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final HostPort address = HostPort.loopback(Ports.free());
    private final AtomicInteger progress = new AtomicInteger();
    private final Router router = new Router()
            .post(
                    "/echo",
                    request -> CompletableFuture.completedFuture(Response.json(
                            request.json().allowing("text").get("text").text())))
            .get(
                    "/blocks/{height}",
                    request -> CompletableFuture.completedFuture(
                            Response.json(request.parameter("height", Amount::parse))))
            .get("/broken", _ -> CompletableFuture.failedFuture(new IllegalStateException("a secret")))
            .get(
                    "/events",
                    _ -> CompletableFuture.completedFuture(
                            Response.events(() -> CompletableFuture.completedFuture("step " + progress))));
    private volatile Instant now = Instant.EPOCH;
    private HttpServer server;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.start("api", address, router, () -> now);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void routesByMethodAndPath() throws Exception {
        assertThat(get("/blocks/7").body()).isEqualTo("\"7\"");
        assertThat(get("/blocks").statusCode()).isEqualTo(404);
        assertThat(get("/echo").headers().firstValue("allow")).contains("POST");
    }

    @Test
    void aProblemNamesTheField() throws Exception {
        HttpResponse<String> reply = post("{\"txet\":1}");

        assertThat(reply.statusCode()).isEqualTo(400);
        assertThat(reply.headers().firstValue("content-type")).contains("application/problem+json");
        assertThat(reply.body()).contains("\"field\":\"txet\"");
        assertThat(get("/blocks/tall").body()).contains("\"field\":\"height\"");
    }

    @Test
    void aBugShowsNothingOfItself() throws Exception {
        HttpResponse<String> reply = get("/broken");

        assertThat(reply.statusCode()).isEqualTo(500);
        assertThat(reply.body()).doesNotContain("secret", "Exception");
    }

    @Test
    void refusesABodyPastTheStatedSizeOrDepth() throws Exception {
        assertThat(post("{\"text\":\"" + "x".repeat(HttpServer.MAX_BODY_BYTES) + "\"}")
                        .statusCode())
                .isEqualTo(413);
        assertThat(post("[".repeat(Json.MAX_DEPTH + 1)).body())
                .contains("\"status\":400", "nesting depth")
                .doesNotContain("StreamRead");
        assertThat(post("{\"text\":\"" + "x".repeat(60_000) + "\"}").statusCode())
                .isEqualTo(200);
    }

    @Test
    void refusesRequestsPastTheStatedRateUntilTimePasses() throws Exception {
        for (int sent = 0; sent < Clients.BURST; sent++) {
            assertThat(get("/blocks/1").statusCode()).isEqualTo(200);
        }
        assertThat(get("/blocks/1").statusCode()).isEqualTo(429);

        now = now.plusSeconds(1);
        assertThat(get("/blocks/1").statusCode()).isEqualTo(200);
    }

    @Test
    void answersPipelinedRequestsInOrderAndClosesOnGarbage() throws IOException {
        String replies = raw(
                "GET /blocks/11 HTTP/1.1\r\n\r\nGET /blocks/%zz HTTP/1.1\r\n\r\nGET /blocks/22 HTTP/1.1\r\n\r\nnonsense\r\n\r\n");

        assertThat(replies).containsSubsequence("\"11\"", "broken percent escape", "\"22\"", "this is not HTTP");
    }

    @Test
    void streamsEachChangeAsAnEvent() throws Exception {
        try (Stream<String> lines = CLIENT.send(
                        HttpRequest.newBuilder(address.url().resolve("/events")).build(),
                        HttpResponse.BodyHandlers.ofLines())
                .body()) {
            List<String> events = new ArrayList<>();
            lines.filter(line -> line.startsWith("data:")).limit(2).forEach(line -> {
                events.add(line);
                progress.incrementAndGet();
            });
            assertThat(events).containsExactly("data: step 0", "data: step 1");
        }
    }

    @Test
    void oneSourceCannotTakeEveryConnection() throws IOException {
        Clients clients = new Clients(() -> now);
        InetAddress greedy = InetAddress.ofLiteral("127.0.0.2");
        IntStream.range(0, Clients.MAX_CONNECTIONS_PER_SOURCE).forEach(_ -> clients.enter(greedy));

        assertThat(clients.enter(greedy)).isFalse();
        assertThat(clients.enter(InetAddress.ofLiteral("127.0.0.3"))).isTrue();
        clients.leave(greedy);
        assertThat(clients.enter(greedy)).isTrue();
    }

    @Test
    void saysWhichSettingToChangeWhenThePortIsTaken() {
        assertThatThrownBy(() -> HttpServer.start("admin", address, router, () -> now))
                .hasMessageContainingAll(address.toString(), "admin.listen");
        assertThatThrownBy(() -> HttpServer.start("caas", "listen", address, router, () -> now))
                .hasMessageEndingWith("change listen.");
    }

    private HttpResponse<String> get(String path) throws Exception {
        return CLIENT.send(
                HttpRequest.newBuilder(address.url().resolve(path)).build(), HttpResponse.BodyHandlers.ofString());
    }

    private HttpResponse<String> post(String body) throws Exception {
        return CLIENT.send(
                HttpRequest.newBuilder(address.url().resolve("/echo"))
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private String raw(String request) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.port())) {
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
