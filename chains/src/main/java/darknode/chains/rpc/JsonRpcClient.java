package darknode.chains.rpc;

import darknode.base.Text;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/**
 * Blocking JSON-RPC over HTTP to one node, for any number of threads. A call is bounded in time and in the size of
 * its reply. Decimals arrive as {@link BigDecimal}. Proxies and redirects are never used, since either would hand the
 * credentials to someone else.
 */
public final class JsonRpcClient implements AutoCloseable {
    /** Room for a block of 16 MB in hexadecimal, and for a wide page of logs. */
    public static final int MAX_REPLY_BYTES = 32 << 20;
    // No reply that we ask for is nested a quarter as deep.
    private static final int MAX_DEPTH = 64;

    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private final Endpoint endpoint;
    private final URI target;
    private final Credentials credentials;
    private final Duration timeout;
    private final int maxReplyBytes;
    private final HttpClient http;
    private final AtomicLong lastId = new AtomicLong();

    /**
     * The timeout covers a whole exchange, from connecting to the last byte of the reply. Looking up the host's name
     * comes before it, within the system resolver's own limit.
     */
    public JsonRpcClient(Endpoint endpoint, Duration timeout) {
        this(endpoint, timeout, MAX_REPLY_BYTES);
    }

    public JsonRpcClient(Endpoint endpoint, Duration timeout, int maxReplyBytes) {
        this.endpoint = endpoint;
        this.target = withoutCredentials(endpoint.url());
        this.credentials = new Credentials(endpoint);
        this.timeout = timeout;
        this.maxReplyBytes = maxReplyBytes;
        this.http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .followRedirects(HttpClient.Redirect.NEVER)
                // Handing each step to a pool costs more than the step, and a node's idle work is mostly such calls.
                .executor(Runnable::run)
                .build();
    }

    /**
     * Calls a method with positional parameters: text, numbers, booleans, lists, maps or JSON nodes.
     *
     * @return the result, which is a null node where the node answered {@code null}
     * @throws RpcError if the node refused the request
     * @throws ChainException if no well-formed answer came
     */
    public JsonNode call(String method, Object... params) {
        long id = lastId.incrementAndGet();
        byte[] request = JSON.writeValueAsBytes(Map.of("jsonrpc", "2.0", "id", id, "method", method, "params", params));
        HttpResponse<byte[]> response = post(method, request);
        if (response.statusCode() == HttpURLConnection.HTTP_UNAUTHORIZED && credentials.renew()) {
            response = post(method, request);
        }
        return resultOf(method, id, response);
    }

    @Override
    public void close() {
        http.shutdownNow();
    }

    @Override
    public String toString() {
        return endpoint.toString();
    }

    private HttpResponse<byte[]> post(String method, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(target)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        credentials.header().ifPresent(header -> request.header("Authorization", header));
        // The request's own timeout would stop counting once the headers arrive.
        Future<HttpResponse<byte[]>> reply =
                http.sendAsync(request.build(), BodyHandlers.limiting(BodyHandlers.ofByteArray(), maxReplyBytes));
        try {
            return reply.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException _) {
            throw failure(method, "no complete answer within " + timeout.toMillis() + " ms");
        } catch (ExecutionException e) {
            throw failure(method, describe(Objects.requireNonNullElse(e.getCause(), e)));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw failure(method, "interrupted");
        } finally {
            reply.cancel(true);
        }
    }

    // Bitcoin's nodes send refusals with status 404 or 500, so the body is read before the status.
    private JsonNode resultOf(String method, long id, HttpResponse<byte[]> response) {
        JsonNode reply = parse(response.body());
        JsonNode error = reply.path("error");
        if (error.path("code").isInt()) {
            String reason = credentials.hideIn(textOf(error.path("message")));
            throw new RpcError(context(method), error.path("code").intValue(), reason, textOf(error.path("data")));
        }
        int status = response.statusCode();
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED || status == HttpURLConnection.HTTP_FORBIDDEN) {
            throw failure(method, "access was refused (HTTP " + status + "); check the credentials");
        }
        if (status != HttpURLConnection.HTTP_OK) {
            throw failure(method, "the answer has HTTP status " + status);
        }
        if (!reply.has("result") || !(error.isMissingNode() || error.isNull())) {
            throw failure(method, "the answer is not JSON-RPC");
        }
        if (!reply.path("id").toString().equals(Long.toString(id))) {
            throw failure(method, "the answer belongs to another request");
        }
        return reply.path("result");
    }

    private static JsonNode parse(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (JacksonException | NumberFormatException _) {
            return MissingNode.getInstance();
        }
    }

    private static String textOf(JsonNode node) {
        return node.isString() ? node.stringValue() : "";
    }

    private String describe(Throwable cause) {
        if (cause instanceof ConnectException) {
            return "cannot connect";
        }
        String message =
                Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
        return Text.printable(credentials.hideIn(message));
    }

    private ChainException failure(String method, String reason) {
        return new ChainException(context(method) + ": " + reason);
    }

    private String context(String method) {
        return method + " at " + endpoint;
    }

    private static URI withoutCredentials(URI url) {
        if (url.getHost() == null || !("http".equals(url.getScheme()) || "https".equals(url.getScheme()))) {
            throw new IllegalArgumentException("a chain node's URL must look like http://[user:password@]host:port,"
                    + " with special characters in the password percent-encoded");
        }
        String userInfo = url.getRawUserInfo();
        return userInfo == null ? url : URI.create(url.toString().replace("//" + userInfo + "@", "//"));
    }
}
