package darknode.node.system;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import darknode.chains.Endpoint;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.rpc.RpcError;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Stands between a node and its coin's daemon, and answers some methods itself. */
final class Meddler implements AutoCloseable {
    private final JsonRpcClient daemon;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, Function<JsonNode, JsonNode>> answers = new ConcurrentHashMap<>();
    private final Map<String, Integer> counts = new ConcurrentHashMap<>();

    Meddler(URI target) throws IOException {
        daemon = new JsonRpcClient(Endpoint.of(target), Duration.ofSeconds(30));
        server.createContext("/", this::serve);
        server.start();
    }

    URI url() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    /** The answer is given the parameters, and may throw an {@link RpcError}. */
    void answer(String method, Function<JsonNode, JsonNode> answer) {
        counts.remove(method);
        answers.put(method, answer);
    }

    boolean hasAnswered(String method) {
        return counts.containsKey(method);
    }

    /** The chain seems to end where it does now. */
    void freeze() {
        JsonNode info = daemon.call("getblockchaininfo");
        answer("getblockchaininfo", _ -> info);
        answer("getblockcount", _ -> info.get("blocks"));
    }

    void behave() {
        answers.clear();
    }

    @Override
    public void close() {
        server.stop(0);
        daemon.close();
    }

    private void serve(HttpExchange exchange) throws IOException {
        JsonNode request = JsonMapper.shared().readTree(exchange.getRequestBody());
        ObjectNode reply = JsonMapper.shared().createObjectNode().set("id", request.get("id"));
        try {
            reply.set("result", result(request.get("method").asString(), request.get("params")));
        } catch (RpcError e) {
            reply.putObject("error").put("code", e.code()).put("message", e.reason());
        }
        byte[] body = JsonMapper.shared().writeValueAsBytes(reply);
        exchange.sendResponseHeaders(reply.has("error") ? 500 : 200, body.length);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(body);
        }
    }

    private JsonNode result(String method, JsonNode params) {
        Function<JsonNode, JsonNode> own = answers.get(method);
        if (own == null) {
            return daemon.call(method, params.valueStream().toArray());
        }
        counts.merge(method, 1, Integer::sum);
        return own.apply(params);
    }
}
