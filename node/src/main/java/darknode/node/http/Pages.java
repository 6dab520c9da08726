package darknode.node.http;

import darknode.base.Bytes;
import darknode.base.Hashes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Serves one of the web module's folders at {@code /NAME/}, and passes every other request on. The files are a fixed
 * set that is read once, so no request ever names a resource.
 */
public final class Pages implements Handler {
    // The page may load its own script, style and pictures and ask its own listener, and nothing else. With no trusted
    // type allowed, the browser refuses every call that would turn a string into markup or code.
    private static final String POLICY = String.join(
            "; ",
            "default-src 'none'",
            "script-src 'self'",
            "style-src 'self'",
            "img-src 'self'",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'",
            "trusted-types 'none'");
    private static final String INDEX = "index.html";
    private static final Map<String, String> TYPES = Map.of(
            INDEX,
            "text/html; charset=utf-8",
            "main.js",
            "text/javascript; charset=utf-8",
            "main.css",
            "text/css; charset=utf-8",
            "icon.svg",
            "image/svg+xml");

    private final Map<String, Response> files = new HashMap<>();
    private final String folder;
    private final Handler rest;

    Pages(String name, Function<String, Optional<Bytes>> contents, Handler rest) {
        this.folder = "/" + name + "/";
        this.rest = rest;
        TYPES.forEach((file, type) -> contents.apply(file).ifPresent(content -> files.put(file, page(type, content))));
    }

    public static Pages of(String name, Handler rest) {
        return new Pages(name, file -> resource("/darknode/web/" + name + "/" + file), rest);
    }

    @Override
    public CompletableFuture<Response> handle(Request request) {
        if (!List.of("GET", "HEAD").contains(request.method())) {
            return rest.handle(request);
        }
        if (request.path().startsWith(folder)) {
            return CompletableFuture.completedFuture(serve(request));
        }
        if ((request.path() + "/").equals(folder) || isBrowserAtTheRoot(request)) {
            // A relative location also works behind a proxy that adds a prefix.
            return CompletableFuture.completedFuture(
                    Response.text(HttpURLConnection.HTTP_MOVED_TEMP, "").with("location", "." + folder));
        }
        return rest.handle(request);
    }

    private Response serve(Request request) {
        String name = request.path().substring(folder.length());
        Response file = files.get(name.isEmpty() ? INDEX : name);
        if (file == null) {
            throw new Problem.NotFound(
                    files.isEmpty() ? "this node was built without its pages" : "there is nothing at this path");
        }
        String tag = Objects.requireNonNull(file.headers().get("etag"));
        // The encoder leaves the body of a 304 out, and its length stays that of the file, as it must.
        return request.header("if-none-match")
                        .filter(known -> known.contains(tag))
                        .isPresent()
                ? new Response(HttpURLConnection.HTTP_NOT_MODIFIED, file.headers(), file.body(), Optional.empty())
                : file;
    }

    private static boolean isBrowserAtTheRoot(Request request) {
        return request.path().equals("/") && request.header("accept").orElse("").contains("text/html");
    }

    private static Response page(String type, Bytes content) {
        return Response.of(HttpURLConnection.HTTP_OK, type, content)
                .with("etag", '"' + Hashes.sha256(content).toHex() + '"')
                .with("cache-control", "no-cache")
                .with("content-security-policy", POLICY)
                .with("x-frame-options", "DENY")
                .with("referrer-policy", "same-origin")
                .with("cross-origin-opener-policy", "same-origin")
                .with("cross-origin-resource-policy", "same-origin");
    }

    private static Optional<Bytes> resource(String name) {
        try (InputStream in = Pages.class.getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(Bytes.of(in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + name + " from the class path", e);
        }
    }
}
