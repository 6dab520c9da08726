package darknode.node.admin;

import darknode.node.http.Handler;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import java.net.HttpURLConnection;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

/**
 * Turns away what another site makes a browser send: its requests carry its Origin, and a page whose name was rebound to
 * this address sends that name as the Host.
 */
record OwnSite(Handler guarded) implements Handler {
    private static final Pattern UNSPOOFABLE_HOST = Pattern.compile("(localhost|[0-9.]+|\\[[0-9a-fA-F:.]+])(:[0-9]+)?");

    @Override
    public CompletableFuture<Response> handle(Request request) {
        String host = request.header("host").orElse("");
        if (!UNSPOOFABLE_HOST.matcher(host).matches()) {
            return Problem.refuse(
                    HttpURLConnection.HTTP_FORBIDDEN, "reach this listener by its IP address or as localhost");
        }
        if (request.isFromAnotherSite()) {
            return Problem.refuse(HttpURLConnection.HTTP_FORBIDDEN, "requests from other sites are refused");
        }
        return guarded.handle(request);
    }
}
