package darknode.chains;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import darknode.chains.rpc.RpcError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A JSON-RPC server on loopback that answers each method as it is told. In a reply, {@code $ID} is the request's id. */
public final class FakeServer implements AutoCloseable {
    private final Map<String, Answer> answers = new ConcurrentHashMap<>();
    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
    private final HttpServer server;

    public record Request(String method, JsonNode params, Optional<String> authorization) {}

    private interface Answer {
        void send(HttpExchange exchange, JsonNode call) throws IOException;
    }

    public FakeServer() {
        // Otherwise each reply waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/", this::serve);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.start();
    }

    public String address() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    public Endpoint endpoint() {
        return Endpoint.of(URI.create("http://" + address()));
    }

    /** Single quotes in the result stand for double ones. */
    public void result(String method, String json) {
        reply(method, 200, success(json));
    }

    /** Works out each result from the parameters, or refuses by throwing an {@link RpcError}. */
    public void answer(String method, Function<JsonNode, String> result) {
        answers.put(method, (exchange, call) -> {
            try {
                send(exchange, call, 200, success(result.apply(call.path("params"))));
            } catch (RpcError e) {
                send(exchange, call, 500, refusal(e.code(), e.reason()));
            }
        });
    }

    public void refuse(String method, int code, String message) {
        reply(method, 500, refusal(code, message));
    }

    public void reply(String method, int status, String body) {
        answers.put(method, (exchange, call) -> send(exchange, call, status, body));
    }

    public void handle(String method, HttpHandler handler) {
        answers.put(method, (exchange, _) -> handler.handle(exchange));
    }

    public List<Request> requests(String method) {
        return requests.stream()
                .filter(request -> request.method().equals(method))
                .toList();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            JsonNode body =
                    JsonMapper.shared().readTree(exchange.getRequestBody().readAllBytes());
            String method = body.path("method").stringValue();
            String authorization = exchange.getRequestHeaders().getFirst("Authorization");
            requests.add(new Request(method, body.path("params"), Optional.ofNullable(authorization)));
            answers.getOrDefault(method, FakeServer::unknownMethod).send(exchange, body);
        }
    }

    private static void unknownMethod(HttpExchange exchange, JsonNode call) throws IOException {
        send(exchange, call, 404, refusal(-32_601, "Method not found"));
    }

    private static String success(String json) {
        return "{\"id\":$ID,\"error\":null,\"result\":" + json.replace('\'', '"') + "}";
    }

    private static String refusal(int code, String message) {
        return "{\"id\":$ID,\"result\":null,\"error\":{\"code\":%d,\"message\":\"%s\"}}".formatted(code, message);
    }

    private static void send(HttpExchange exchange, JsonNode call, int status, String body) throws IOException {
        byte[] bytes = body.replace("$ID", call.path("id").toString()).getBytes(UTF_8);
        exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
        exchange.getResponseBody().write(bytes);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
