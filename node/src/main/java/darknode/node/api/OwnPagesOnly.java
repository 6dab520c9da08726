package darknode.node.api;

import darknode.node.http.Handler;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import java.net.HttpURLConnection;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

/**
 * Keeps other sites' pages from a handler that acts with no credentials. A page whose name was rebound to this address
 * fails the check of Host; any other, that of Origin; and a form, which may send no Origin, cannot post JSON.
 */
public record OwnPagesOnly(Handler guarded) implements Handler {
    private static final Pattern LOOPBACK = Pattern.compile("(localhost|127(\\.[0-9]{1,3}){3}|\\[::1])(:[0-9]{1,5})?");
    private static final Pattern JSON = Pattern.compile("(?i)application/json *(;.*)?");

    @Override
    public CompletableFuture<Response> handle(Request request) {
        String host = request.header("host").orElse("");
        if (!request.client().isLoopbackAddress() || !LOOPBACK.matcher(host).matches()) {
            return Problem.refuse(
                    HttpURLConnection.HTTP_FORBIDDEN, "reach this from its own machine, as 127.0.0.1 or localhost");
        }
        if (request.isFromAnotherSite()) {
            return Problem.refuse(HttpURLConnection.HTTP_FORBIDDEN, "requests from other sites are refused");
        }
        if (request.method().equals("POST")
                && !JSON.matcher(request.header("content-type").orElse("")).matches()) {
            return Problem.refuse(HttpURLConnection.HTTP_UNSUPPORTED_TYPE, "send the body as application/json");
        }
        return guarded.handle(request);
    }
}
