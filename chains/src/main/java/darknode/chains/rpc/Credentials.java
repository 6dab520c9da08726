package darknode.chains.rpc;

import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An endpoint's password or cookie. */
final class Credentials {
    // Bitcoin Core's cookie has 75 bytes.
    private static final int MAX_COOKIE_BYTES = 1024;
    // Hiding a shorter secret would garble every message that happens to contain its letters.
    private static final int MIN_HIDDEN_LENGTH = 6;

    private final Endpoint endpoint;
    private volatile @Nullable String cookie;

    Credentials(Endpoint endpoint) {
        this.endpoint = endpoint;
    }

    /** The value of the Authorization header, if one is needed. */
    Optional<String> header() {
        return endpoint.cookieFile()
                .map(this::cookie)
                .or(() -> Optional.ofNullable(endpoint.url().getUserInfo()))
                .map(secret -> "Basic " + Base64.getEncoder().encodeToString(secret.getBytes(StandardCharsets.UTF_8)));
    }

    /** Forgets a refused cookie, and says whether another try makes sense: a node writes a new one at each start. */
    boolean renew() {
        cookie = null;
        return endpoint.cookieFile().isPresent();
    }

    /** Removes the password and any API key from text that the node wrote. */
    String hideIn(String text) {
        URI url = endpoint.url();
        return Stream.of(password(url.getUserInfo()), password(cookie), url.getRawPath(), url.getRawQuery())
                .filter(secret -> secret != null && secret.length() >= MIN_HIDDEN_LENGTH)
                .reduce(text, (rest, secret) -> rest.replace(secret, "***"));
    }

    private static String password(@Nullable String userAndPassword) {
        return userAndPassword == null ? "" : userAndPassword.substring(userAndPassword.indexOf(':') + 1);
    }

    private String cookie(Path file) {
        String known = cookie;
        if (known == null) {
            try (InputStream in = Files.newInputStream(file)) {
                known = new String(in.readNBytes(MAX_COOKIE_BYTES), StandardCharsets.UTF_8).strip();
            } catch (IOException e) {
                throw new ChainException("cannot read the cookie file " + file + "; is " + endpoint + " running?", e);
            }
            cookie = known;
        }
        return known;
    }
}
