package darknode.node.http;

import java.net.HttpURLConnection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Lets pages from other sites use a listener that takes no credentials.
 *
 * @param origins such as {@code https://app.example.org}, or {@code *} for any
 */
public record Cors(List<String> origins, Handler guarded) implements Handler {
    @Override
    public CompletableFuture<Response> handle(Request request) {
        Optional<String> allowed = request.header("origin")
                .flatMap(origin -> origins.stream()
                        .filter(known -> known.equals("*") || known.equalsIgnoreCase(origin))
                        .findFirst());
        if (allowed.isEmpty()) {
            return guarded.handle(request);
        }
        CompletableFuture<Response> answer = request.method().equals("OPTIONS")
                ? CompletableFuture.completedFuture(preflight())
                : guarded.answer(request);
        return answer.thenApply(response ->
                response.with("access-control-allow-origin", allowed.get()).with("vary", "origin"));
    }

    private static Response preflight() {
        return Response.text(HttpURLConnection.HTTP_OK, "")
                .with("access-control-allow-methods", "GET, POST")
                .with("access-control-allow-headers", "content-type")
                .with("access-control-max-age", "3600");
    }
}
