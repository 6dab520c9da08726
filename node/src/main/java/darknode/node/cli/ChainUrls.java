package darknode.node.cli;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@code NAME=URL} pairs by which options name chain nodes. A mistake is an {@link IllegalArgumentException} whose
 * message repeats no URL, since that holds a password.
 */
final class ChainUrls {
    private ChainUrls() {}

    static Map<String, URI> parse(List<String> pairs) {
        Map<String, URI> chains = new HashMap<>();
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            require(parts.length == 2 && parts[0].matches("\\w+"), "a chain is given as NAME=URL");
            require(chains.put(parts[0], parseUrl(parts[0], parts[1])) == null, "two chains are given for " + parts[0]);
        }
        return chains;
    }

    private static URI parseUrl(String name, String text) {
        String advice = "the URL for " + name + " must look like http://user:password@127.0.0.1:18443,"
                + " with special characters in the password percent-encoded";
        try {
            URI url = new URI(text);
            require(url.getHost() != null && String.valueOf(url.getScheme()).matches("https?"), advice);
            return url;
        } catch (URISyntaxException quotesThePassword) {
            throw new IllegalArgumentException(advice);
        }
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
