package darknode.node.admin;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.node.http.Handler;
import darknode.node.http.Json;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionsTest {
    private static final String TOKEN = "0123";

    private Instant now = Instant.EPOCH;
    private final Sessions sessions = new Sessions(() -> now, new Random(1));
    private final Router router = new Router();
    private final Guard guard = new Guard(new AdminToken(TOKEN), sessions, router);

    @BeforeEach
    void addRoutes() {
        Handler done = _ -> CompletableFuture.completedFuture(Response.text(200, ""));
        sessions.addTo(router.get("/status", done)
                .post("/reviews/approve", done)
                .post("/resume", done)
                .post("/committee/propose", done));
    }

    @Test
    void aTicketOpensOneSessionAndNothingElse() {
        String ticket = ticket();

        assertThat(status("GET", "/status", ticket)).isEqualTo(401);
        assertThat(status("GET", "/status", secret(open(ticket)))).isEqualTo(200);
        assertThat(open(ticket).status()).isEqualTo(401);
    }

    @Test
    void onlyTheTokenBuysATicket() {
        String session = secret(open(ticket()));

        assertThat(status("POST", "/sessions/ticket", "")).isEqualTo(401);
        assertThat(status("POST", "/sessions/ticket", session)).isEqualTo(403);
        assertThat(open(session).status()).isEqualTo(401);
    }

    @Test
    void aSessionDoesOnlyWhatTheConsoleOffers() {
        String session = secret(open(ticket()));

        assertThat(status("POST", "/reviews/approve", session)).isEqualTo(200);
        assertThat(status("POST", "/committee/propose", session)).isEqualTo(403);
        assertThat(status("POST", "/committee/propose", TOKEN)).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "\"true\"", "1"})
    void onlyTheTokenMayEraseTheBooks(String yes) {
        String session = secret(open(ticket()));
        String rescan = "{\"rescan\":" + yes + "}";

        assertThat(status("POST", "/resume", session)).isEqualTo(200);
        assertThat(send("POST", "/resume", session, rescan).status()).isEqualTo(403);
        assertThat(send("POST", "/resume", TOKEN, rescan).status()).isEqualTo(200);
    }

    @Test
    void bothExpire() {
        String session = secret(open(ticket()));
        String unused = ticket();

        now = Instant.EPOCH.plus(Sessions.TICKET_LIFE);
        assertThat(open(unused).status()).isEqualTo(401);
        assertThat(status("GET", "/status", session)).isEqualTo(200);

        now = Instant.EPOCH.plus(Sessions.SESSION_LIFE);
        assertThat(status("GET", "/status", session)).isEqualTo(401);
    }

    @Test
    void signingOutEndsOnlyThatSession() {
        String leaving = secret(open(ticket()));
        String staying = secret(open(ticket()));

        assertThat(status("POST", Sessions.CLOSE, leaving)).isEqualTo(200);
        assertThat(status("GET", "/status", leaving)).isEqualTo(401);
        assertThat(status("GET", "/status", staying)).isEqualTo(200);
    }

    @Test
    void theOldestTicketMakesRoom() {
        List<String> tickets =
                Stream.generate(this::ticket).limit(Sessions.MAX_KEPT + 1).toList();

        assertThat(open(tickets.get(0)).status()).isEqualTo(401);
        assertThat(open(tickets.get(1)).status()).isEqualTo(200);
    }

    private String ticket() {
        return secret(send("POST", "/sessions/ticket", TOKEN, "{}"));
    }

    private Response open(String ticket) {
        return send("POST", Sessions.OPEN, "", Json.write(Map.of("ticket", ticket)));
    }

    private int status(String method, String path, String bearer) {
        return send(method, path, bearer, "{}").status();
    }

    private Response send(String method, String path, String bearer, String body) {
        Map<String, String> headers = Map.of("authorization", "Bearer " + bearer);
        return guard.answer(new Request(
                        InetAddress.getLoopbackAddress(), method, path, headers, Map.of(), Bytes.utf8(body)))
                .join();
    }

    private static String secret(Response granted) {
        return Json.parse(granted.body()).required("secret").asString();
    }
}
