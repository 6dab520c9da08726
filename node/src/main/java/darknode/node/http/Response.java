package darknode.node.http;

import darknode.base.Bytes;
import java.net.HttpURLConnection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * An answer.
 *
 * @param feed makes it a stream of server-sent events, with one for each change in the JSON that this gives
 */
public record Response(
        int status, Map<String, String> headers, Bytes body, Optional<Supplier<CompletableFuture<String>>> feed) {
    public static Response of(int status, String type, Bytes body) {
        return new Response(status, Map.of("content-type", type), body, Optional.empty());
    }

    public static Response text(int status, String text) {
        return of(status, "text/plain; charset=utf-8", Bytes.utf8(text));
    }

    public static Response json(Object value) {
        return json(HttpURLConnection.HTTP_OK, value);
    }

    public static Response json(int status, Object value) {
        return of(status, "application/json", Bytes.utf8(Json.write(value)));
    }

    public static Response events(Supplier<CompletableFuture<String>> feed) {
        return new Response(
                HttpURLConnection.HTTP_OK, Map.of("content-type", "text/event-stream"), Bytes.EMPTY, Optional.of(feed));
    }

    public Response with(String header, String value) {
        Map<String, String> all = new HashMap<>(headers);
        all.put(header, value);
        return new Response(status, all, body, feed);
    }
}
