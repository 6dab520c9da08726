package darknode.contracts;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import darknode.base.Height;
import darknode.chains.Endpoint;
import darknode.chains.host.Finality;
import darknode.chains.host.HostSettings;
import darknode.chains.rpc.RpcError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** A loopback endpoint in front of the test's anvil, which can be told to misbehave. */
final class Proxy implements AutoCloseable {
    static final JsonMapper JSON = new JsonMapper();

    private final TestChain evm;
    private final HttpServer server;
    private final Map<String, Integer> counts = new ConcurrentHashMap<>();
    private volatile Function<Request, JsonNode> behaviour = this::forward;

    record Request(String method, JsonNode params) {
        boolean is(String name) {
            return method.equals(name);
        }

        long fromBlock() {
            return number(params.path(0).path("fromBlock"));
        }

        long toBlock() {
            return number(params.path(0).path("toBlock"));
        }
    }

    Proxy(TestChain evm) {
        this.evm = evm;
        // Otherwise each reply waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/", this::serve);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.start();
    }

    static RpcError error(int code, String message) {
        return new RpcError("proxy", code, message, "");
    }

    static long number(JsonNode quantity) {
        return Long.decode(quantity.stringValue());
    }

    Endpoint endpoint() {
        return Endpoint.of(URI.create("http://127.0.0.1:" + server.getAddress().getPort()));
    }

    HostSettings settings(Finality finality) {
        return HostSettings.of(TestChain.ID, List.of(endpoint()), finality);
    }

    void misbehave(Function<Request, JsonNode> next) {
        behaviour = next;
    }

    /** Changes the honest answers to one method. */
    void tamper(String method, UnaryOperator<JsonNode> change) {
        misbehave(request -> request.is(method) ? change.apply(forward(request)) : forward(request));
    }

    void behave() {
        behaviour = this::forward;
    }

    int count(String method) {
        return counts.getOrDefault(method, 0);
    }

    JsonNode forward(Request request) {
        return evm.rpc.call(request.method(), request.params().valueStream().toArray());
    }

    /** A backend that has seen nothing after this block, and silently leaves later logs out. */
    Function<Request, JsonNode> backendAt(Height tip) {
        return request -> switch (request.method()) {
            case "eth_getBlockByNumber" ->
                switch (request.params().path(0).stringValue()) {
                    case "latest" -> block(tip);
                    case "finalized" -> block(tip.plus(-2));
                    default -> unlessAbove(tip, forward(request), "number");
                };
            case "eth_getBlockByHash" -> unlessAbove(tip, forward(request), "number");
            case "eth_getTransactionReceipt" -> unlessAbove(tip, forward(request), "blockNumber");
            case "eth_getLogs" -> keep(forward(request), log -> number(log.path("blockNumber")) <= tip.value());
            case "eth_call" -> {
                if (number(request.params().path(1)) > tip.value()) {
                    throw error(-32_000, "header not found");
                }
                yield forward(request);
            }
            default -> forward(request);
        };
    }

    static JsonNode keep(JsonNode list, Predicate<JsonNode> wanted) {
        return JSON.createArrayNode().addAll(list.valueStream().filter(wanted).toList());
    }

    private JsonNode block(Height height) {
        return evm.rpc.call("eth_getBlockByNumber", "0x" + Long.toHexString(height.value()), false);
    }

    private static JsonNode unlessAbove(Height tip, JsonNode answer, String field) {
        return answer.isNull() || number(answer.path(field)) > tip.value() ? NullNode.getInstance() : answer;
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            JsonNode body = JSON.readTree(exchange.getRequestBody().readAllBytes());
            Request request = new Request(body.path("method").stringValue(), body.path("params"));
            counts.merge(request.method(), 1, Integer::sum);
            ObjectNode reply = JSON.createObjectNode().put("jsonrpc", "2.0").set("id", body.path("id"));
            try {
                reply.set("result", behaviour.apply(request));
            } catch (RpcError e) {
                reply.putObject("error")
                        .put("code", e.code())
                        .put("message", e.reason())
                        .put("data", e.data());
            }
            byte[] bytes = JSON.writeValueAsBytes(reply);
            exchange.sendResponseHeaders(200, bytes.length);
            exchange.getResponseBody().write(bytes);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
