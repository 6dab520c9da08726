package darknode.node.admin;

import darknode.node.http.Handler;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import java.net.HttpURLConnection;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * Lets through only requests with the token, or with a session of the console. Either comes in a header that a browser
 * never adds by itself, so another site cannot ride on it, and no other port of this machine receives it.
 */
record Guard(AdminToken token, Sessions sessions, Handler guarded) implements Handler {
    // All that the console changes. A session cannot propose a motion, add a peer or make itself a successor.
    private static final Set<String> CONSOLE_ACTIONS = Set.of(
            "/reviews/approve", "/reviews/deny", "/committee/approve", "/halt", "/resume", "/unban", Sessions.CLOSE);

    @Override
    public CompletableFuture<Response> handle(Request request) {
        if (request.header("authorization").filter(token::matches).isPresent()
                || request.path().equals(Sessions.OPEN)) {
            return guarded.handle(request);
        }
        if (!sessions.admit(request)) {
            return CompletableFuture.completedFuture(
                    unauthorized("send the content of the data folder's admin.token as a bearer token"));
        }
        if (request.method().equals("GET") || isConsoleAction(request)) {
            return guarded.handle(request);
        }
        return Problem.refuse(HttpURLConnection.HTTP_FORBIDDEN, "the console may not do this; use the command line");
    }

    static Response unauthorized(String detail) {
        return Problem.of(HttpURLConnection.HTTP_UNAUTHORIZED, detail)
                .toResponse()
                .with("www-authenticate", "Bearer");
    }

    private static boolean isConsoleAction(Request request) {
        // A rescan erases the asset's books.
        boolean rescan = request.path().equals("/resume") && AdminApi.asksForRescan(request);
        return CONSOLE_ACTIONS.contains(request.path()) && !rescan;
    }
}
