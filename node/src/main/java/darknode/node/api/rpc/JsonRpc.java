package darknode.node.api.rpc;

import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.node.http.Handler;
import darknode.node.http.Json;
import darknode.node.http.JsonField;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** JSON-RPC 2.0 over POST. An error also has an HTTP error status, without which RenJS does not show its message. */
public final class JsonRpc implements Handler {
    private static final int PARSE_ERROR = -32_700;
    private static final int INVALID_REQUEST = -32_600;
    private static final int METHOD_NOT_FOUND = -32_601;
    private static final int INVALID_PARAMS = -32_602;
    private static final int INTERNAL_ERROR = -32_603;
    private static final int NOT_FOUND = -32_001;
    private static final int UNAVAILABLE = -32_002;

    private final Map<String, Method> methods;

    /** Takes the request's {@code params}, and gives its {@code result}. */
    public interface Method {
        CompletableFuture<?> call(JsonField params, InetAddress client);
    }

    public JsonRpc(Map<String, Method> methods) {
        this.methods = methods;
    }

    @Override
    public CompletableFuture<Response> handle(Request request) {
        JsonNode call;
        try {
            call = Json.parse(request.body());
        } catch (DecodeException e) {
            return refuse(JsonNodeFactory.instance.nullNode(), PARSE_ERROR, String.valueOf(e.getMessage()));
        }
        JsonNode id = call.path("id").isValueNode() ? call.path("id") : JsonNodeFactory.instance.nullNode();
        if (!call.path("method").isString()) {
            return refuse(id, INVALID_REQUEST, "a request is one object with a method; batches are not served");
        }
        String name = call.path("method").stringValue();
        Method method = methods.get(name);
        if (method == null) {
            return refuse(id, METHOD_NOT_FOUND, "there is no method '" + Text.printable(name, 64) + "'");
        }
        JsonNode params = call.hasNonNull("params") ? call.path("params") : JsonNodeFactory.instance.objectNode();
        return CompletableFuture.completedFuture(new JsonField("", params))
                .thenCompose(given -> method.call(given, request.client()))
                .thenApply(result -> Response.json(envelope(id).set("result", Json.tree(result))))
                .exceptionally(failure -> error(id, Problem.of(failure)));
    }

    private static Response error(JsonNode id, Problem problem) {
        return switch (problem.status()) {
            case HttpURLConnection.HTTP_BAD_REQUEST ->
                error(id, problem.status(), INVALID_PARAMS, "invalid params: " + problem.detail());
            case HttpURLConnection.HTTP_NOT_FOUND -> error(id, problem.status(), NOT_FOUND, problem.detail());
            case HttpURLConnection.HTTP_UNAVAILABLE, Problem.TOO_MANY_REQUESTS ->
                error(id, problem.status(), UNAVAILABLE, problem.detail());
            default -> error(id, problem.status(), INTERNAL_ERROR, problem.detail());
        };
    }

    private static CompletableFuture<Response> refuse(JsonNode id, int code, String message) {
        return CompletableFuture.completedFuture(error(id, HttpURLConnection.HTTP_BAD_REQUEST, code, message));
    }

    private static Response error(JsonNode id, int status, int code, String message) {
        ObjectNode reply = envelope(id);
        reply.putObject("error").put("code", code).put("message", message);
        return Response.json(status, reply);
    }

    private static ObjectNode envelope(JsonNode id) {
        return JsonNodeFactory.instance.objectNode().put("jsonrpc", "2.0").set("id", id);
    }
}
