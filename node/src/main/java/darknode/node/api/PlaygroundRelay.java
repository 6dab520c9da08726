package darknode.node.api;

import darknode.base.Bytes;
import darknode.node.config.HostPort;
import darknode.node.http.Cors;
import darknode.node.http.Handler;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;

/**
 * Passes a page's requests to a local network's playground, since a page may talk only to its own origin. The node
 * reads none of them, and holds none of the playground's keys.
 */
public final class PlaygroundRelay implements Handler, AutoCloseable {
    public static final String PATH = "/app/local";

    static final int MAX_IN_FLIGHT = 32;

    private static final Pattern RELAYED = Pattern.compile(PATH + "(/[\\w-]{1,64}){0,2}");

    // Within the listener's own deadline, so that the page gets a reason rather than a closed connection.
    private static final Duration TIMEOUT = Duration.ofSeconds(25);

    // A contract's code in hexadecimal, many times over.
    private static final int MAX_REPLY_BYTES = 1 << 20;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Semaphore places = new Semaphore(MAX_IN_FLIGHT);
    private final Handler relay = new OwnPagesOnly(this::forward);
    private final URI playground;
    private final Handler others;

    /** It goes outside {@link Cors}, so that no setting opens the playground to other sites. */
    public PlaygroundRelay(HostPort playground, Handler others) {
        this.playground = playground.url();
        this.others = others;
    }

    @Override
    public CompletableFuture<Response> handle(Request request) {
        return (RELAYED.matcher(request.path()).matches() ? relay : others).handle(request);
    }

    @Override
    public void close() {
        http.shutdownNow();
    }

    private CompletableFuture<Response> forward(Request request) {
        HttpRequest.Builder copy = HttpRequest.newBuilder(playground.resolve(request.path()))
                .header("content-type", "application/json")
                .timeout(TIMEOUT);
        if (request.method().equals("POST")) {
            copy.POST(HttpRequest.BodyPublishers.ofByteArray(request.body().toArray()));
        }
        if (!places.tryAcquire()) {
            throw new Problem.TooMany("the playground takes " + MAX_IN_FLIGHT + " requests at once");
        }
        return http.sendAsync(copy.build(), BodyHandlers.limiting(BodyHandlers.ofByteArray(), MAX_REPLY_BYTES))
                .thenApply(PlaygroundRelay::asJson)
                .exceptionally(_ -> Problem.of(
                                HttpURLConnection.HTTP_BAD_GATEWAY,
                                "the local network's playground does not answer; see playground.log in its folder")
                        .toResponse())
                .whenComplete((_, _) -> places.release());
    }

    // Whatever has that port cannot put a page or a script on this origin.
    private static Response asJson(HttpResponse<byte[]> reply) {
        String type = reply.statusCode() == HttpURLConnection.HTTP_OK ? "application/json" : "application/problem+json";
        return Response.of(reply.statusCode(), type, Bytes.of(reply.body()));
    }
}
