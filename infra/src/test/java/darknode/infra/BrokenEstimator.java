package darknode.infra;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import darknode.chains.Endpoint;
import darknode.chains.rpc.JsonRpcClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A loopback proxy in front of a test's daemon, which answers fee estimates itself. */
final class BrokenEstimator implements AutoCloseable {
    private final JsonRpcClient daemon;
    private final String answer;
    private final AtomicInteger estimates = new AtomicInteger();
    private final HttpServer server;

    /** The answer is a reply's {@code result} or {@code error} member. */
    BrokenEstimator(JsonRpcClient daemon, String answer) throws IOException {
        this.daemon = daemon;
        this.answer = answer;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/", this::serve);
        server.start();
    }

    Endpoint endpoint() {
        return Endpoint.of(URI.create("http://127.0.0.1:" + server.getAddress().getPort()));
    }

    int estimates() {
        return estimates.get();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            JsonNode request =
                    JsonMapper.shared().readTree(exchange.getRequestBody().readAllBytes());
            byte[] reply = ("{\"id\":" + request.path("id") + "," + answerTo(request) + "}").getBytes(UTF_8);
            exchange.sendResponseHeaders(200, reply.length);
            exchange.getResponseBody().write(reply);
        }
    }

    private String answerTo(JsonNode request) {
        String method = request.path("method").stringValue();
        if (method.equals("estimatesmartfee")) {
            estimates.incrementAndGet();
            return answer;
        }
        return "\"result\":"
                + daemon.call(method, request.path("params").valueStream().toArray());
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
