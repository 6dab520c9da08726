package darknode.node.admin;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.node.http.Handler;
import darknode.node.http.Request;
import darknode.node.http.Response;
import java.net.InetAddress;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardTest {
    private static final String SECRET = "0123";

    private final Handler guard = new OwnSite(new Guard(
            new AdminToken(SECRET),
            new Sessions(InstantSource.system(), new Random(1)),
            _ -> CompletableFuture.completedFuture(Response.text(200, ""))));

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:18516,,Bearer 0123,200",
        "localhost:18516,http://localhost:18516,Bearer 0123,200",
        "[::1]:18516,,Bearer 0123,200",
        "127.0.0.1:18516,,,401",
        "127.0.0.1:18516,,Bearer 012,401",
        "rebound.example:18516,,Bearer 0123,403",
        "127.0.0.1.example:18516,,Bearer 0123,403",
        "127.0.0.1:18516,http://other.example,Bearer 0123,403"
    })
    void letsThroughOnlyTheOperator(String host, String origin, String authorization, int status) {
        Map<String, String> headers = new HashMap<>(Map.of("host", host));
        headers.compute("origin", (_, _) -> origin);
        headers.compute("authorization", (_, _) -> authorization);

        assertThat(guard.answer(new Request(
                                InetAddress.getLoopbackAddress(), "POST", "/halt", headers, Map.of(), Bytes.EMPTY))
                        .join()
                        .status())
                .isEqualTo(status);
    }
}
