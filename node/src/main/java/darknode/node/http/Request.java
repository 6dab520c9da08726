package darknode.node.http;

import darknode.base.Bytes;
import darknode.base.Text;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * One whole HTTP request.
 *
 * @param headers by lower-case name
 * @param parameters the query's, and those that the route's pattern names
 */
public record Request(
        InetAddress client,
        String method,
        String path,
        Map<String, String> headers,
        Map<String, String> parameters,
        Bytes body) {
    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name));
    }

    /** Whether a browser sent it for a page of another origin than the plain HTTP one that it addresses. */
    public boolean isFromAnotherSite() {
        String own = "http://" + header("host").orElse("");
        return !header("origin").stream().allMatch(own::equals);
    }

    /** Throws a {@link FieldException} if the parameter is missing or the parser refuses it. */
    public <T> T parameter(String name, Function<String, T> parser) {
        return optional(name, parser).orElseThrow(() -> new FieldException(name, "it is missing"));
    }

    public <T> Optional<T> optional(String name, Function<String, T> parser) {
        return Optional.ofNullable(parameters.get(name))
                .map(text -> FieldException.blame(name, () -> parser.apply(text)));
    }

    /** Refuses any other parameter, which is most likely a misspelling of one that matters. */
    public void allowing(String... known) {
        for (String name : parameters.keySet()) {
            if (!List.of(known).contains(name)) {
                throw new FieldException(
                        Text.printable(name, 32), "unknown parameter; expected " + String.join(", ", known));
            }
        }
    }

    public JsonField json() {
        return new JsonField("", Json.parse(body));
    }

    Request with(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(parameters);
        all.putAll(more);
        return new Request(client, method, path, headers, all, body);
    }
}
