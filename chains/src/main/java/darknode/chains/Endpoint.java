package darknode.chains;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/** A chain node's RPC address. Credentials are in the URL, or in a cookie file that is read again when refused. */
public record Endpoint(URI url, Optional<Path> cookieFile) {
    public static Endpoint of(URI url) {
        return new Endpoint(url, Optional.empty());
    }

    /** Leaves out the credentials, and the path, where providers put their API keys. */
    @Override
    public String toString() {
        return url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
    }
}
