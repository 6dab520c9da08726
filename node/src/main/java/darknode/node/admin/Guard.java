package darknode.node.admin;

import darknode.node.http.Handler;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import java.net.HttpURLConnection;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

/**
 * Lets through only requests with the token. A browser never adds that header by itself, so another site cannot ride
 * on an operator's session; the checks of Host and Origin also stop a page whose name was rebound to this address.
 */
record Guard(AdminToken token, Handler guarded) implements Handler {
    private static final Pattern UNSPOOFABLE_HOST = Pattern.compile("(localhost|[0-9.]+|\\[[0-9a-fA-F:.]+])(:[0-9]+)?");

    @Override
    public CompletableFuture<Response> handle(Request request) {
        String host = request.header("host").orElse("");
        if (!UNSPOOFABLE_HOST.matcher(host).matches()) {
            return refuse(HttpURLConnection.HTTP_FORBIDDEN, "reach this listener by its IP address or as localhost");
        }
        if (!request.header("origin").stream().allMatch(("http://" + host)::equals)) {
            return refuse(HttpURLConnection.HTTP_FORBIDDEN, "requests from other sites are refused");
        }
        if (request.header("authorization").filter(token::matches).isEmpty()) {
            return refuse(
                            HttpURLConnection.HTTP_UNAUTHORIZED,
                            "send the content of the data folder's admin.token as a bearer token")
                    .thenApply(response -> response.with("www-authenticate", "Bearer"));
        }
        return guarded.handle(request);
    }

    private static CompletableFuture<Response> refuse(int status, String detail) {
        return CompletableFuture.completedFuture(Problem.of(status, detail).toResponse());
    }
}
