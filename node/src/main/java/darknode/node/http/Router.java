package darknode.node.http;

import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks a handler by method and path. A segment in braces matches any text, which becomes a parameter. */
public final class Router implements Handler {
    private final List<Route> routes = new ArrayList<>();

    public Router get(String pattern, Handler handler) {
        return add("GET", pattern, handler);
    }

    public Router post(String pattern, Handler handler) {
        return add("POST", pattern, handler);
    }

    /** Each route as its method, a space and its pattern. */
    public List<String> describe() {
        return routes.stream()
                .map(route -> route.method() + " " + String.join("/", route.segments()))
                .toList();
    }

    @Override
    public CompletableFuture<Response> handle(Request request) {
        List<String> segments = split(request.path());
        List<Route> matching =
                routes.stream().filter(route -> route.matches(segments)).toList();
        String method = request.method().equals("HEAD") ? "GET" : request.method();
        for (Route route : matching) {
            if (route.method().equals(method)) {
                return route.handler().handle(request.with(route.parameters(segments)));
            }
        }
        if (matching.isEmpty()) {
            throw new Problem.NotFound("there is nothing at this path");
        }
        String allowed = matching.stream().map(Route::method).distinct().collect(Collectors.joining(", "));
        return CompletableFuture.completedFuture(
                Problem.of(HttpURLConnection.HTTP_BAD_METHOD, "this path takes " + allowed)
                        .toResponse()
                        .with("allow", allowed));
    }

    private Router add(String method, String pattern, Handler handler) {
        routes.add(new Route(method, split(pattern), handler));
        return this;
    }

    private static List<String> split(String path) {
        return List.of(path.split("/", -1));
    }

    private record Route(String method, List<String> segments, Handler handler) {
        boolean matches(List<String> path) {
            return path.size() == segments.size()
                    && IntStream.range(0, path.size())
                            .allMatch(i -> isVariable(i) || segments.get(i).equals(path.get(i)));
        }

        Map<String, String> parameters(List<String> path) {
            return IntStream.range(0, path.size())
                    .filter(this::isVariable)
                    .boxed()
                    .collect(Collectors.toMap(i -> segments.get(i).replaceAll("[{}]", ""), path::get));
        }

        private boolean isVariable(int index) {
            return segments.get(index).startsWith("{");
        }
    }
}
