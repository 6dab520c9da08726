package darknode.client.http;

import darknode.base.DecodeException;
import darknode.base.Text;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * One of a node's listeners. Calls block for a bounded time and fail with {@link NodeException}.
 *
 * @param authorization the header that the administration listener wants
 */
public record NodeClient(URI url, Optional<String> authorization) {
    // Registering a gateway waits for a quorum; everything else answers at once.
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    // Far above the largest reply, which is the endorsements of a committee of a hundred.
    private static final int MAX_REPLY_BYTES = 8 << 20;
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    public NodeClient(URI url) {
        this(url, Optional.empty());
    }

    public static URI parseUrl(String text) {
        if (!text.strip().matches("https?://([\\w.-]+|\\[[0-9a-fA-F:.]+])(:[0-9]{1,5})?/?")) {
            throw new DecodeException("expected a node's URL, such as http://127.0.0.1:18515");
        }
        return URI.create(text.strip());
    }

    /** Whether the API answers at all. */
    public boolean isAlive() {
        try {
            return fetch("/healthz").statusCode() == HttpURLConnection.HTTP_OK;
        } catch (NodeException _) {
            return false;
        }
    }

    /** Why the node is not ready; empty when it is. */
    public Optional<String> problem() {
        try {
            HttpResponse<String> reply = fetch("/readyz");
            return reply.statusCode() == HttpURLConnection.HTTP_OK
                    ? Optional.empty()
                    : Optional.of(Text.printable(reply.body().strip().replace("\n", "; ")));
        } catch (NodeException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Reads a REST resource, such as {@code /v1/endorsements}. */
    public JsonNode get(String path) {
        return accepted(fetch(path));
    }

    /** As {@link #get}, but empty if there is no such resource. */
    public Optional<JsonNode> find(String path) {
        return Optional.of(fetch(path))
                .filter(reply -> reply.statusCode() != HttpURLConnection.HTTP_NOT_FOUND)
                .map(this::accepted);
    }

    public JsonNode post(String path, Object body) {
        return accepted(submit(path, body));
    }

    /** Calls a JSON-RPC method and returns its result, or throws {@link RequestRefused}. */
    public JsonNode call(String method, Object params) {
        JsonNode reply = parse(submit("/", Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", params)));
        if (reply.hasNonNull("error")) {
            throw new RequestRefused(method, reply.path("error").path("message").asString("no reason given"));
        }
        if (!reply.has("result")) {
            throw new NodeException(url + " did not answer " + method + " in JSON-RPC");
        }
        return reply.path("result");
    }

    @Override
    public String toString() {
        return url.toString();
    }

    private JsonNode accepted(HttpResponse<String> reply) {
        JsonNode body = parse(reply);
        if (reply.statusCode() >= HttpURLConnection.HTTP_MULT_CHOICE) {
            throw new RequestRefused("the request", body.path("detail").asString("HTTP status " + reply.statusCode()));
        }
        return body;
    }

    private HttpResponse<String> submit(String path, Object body) {
        return send(HttpRequest.newBuilder(url.resolve(path))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(JsonMapper.shared().writeValueAsString(body))));
    }

    private HttpResponse<String> fetch(String path) {
        return send(HttpRequest.newBuilder(url.resolve(path)));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        authorization.ifPresent(header -> request.header("Authorization", header));
        // The request's own timeout would stop counting once the headers arrive.
        Future<HttpResponse<String>> reply =
                HTTP.sendAsync(request.build(), BodyHandlers.limiting(BodyHandlers.ofString(), MAX_REPLY_BYTES));
        try {
            return reply.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new NodeException(url + " did not answer within " + TIMEOUT.toSeconds() + " s", e);
        } catch (ExecutionException e) {
            boolean refused = e.getCause() instanceof ConnectException;
            throw new NodeException(
                    url + (refused ? " cannot be reached; is the node running?" : " failed to answer: " + e.getCause()),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NodeException("interrupted", e);
        } finally {
            reply.cancel(true);
        }
    }

    private JsonNode parse(HttpResponse<String> reply) {
        try {
            return JsonMapper.shared().readTree(reply.body());
        } catch (JacksonException e) {
            throw new NodeException(url + " did not answer in JSON (HTTP status " + reply.statusCode() + ")", e);
        }
    }
}
