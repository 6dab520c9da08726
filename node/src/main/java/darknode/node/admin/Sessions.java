package darknode.node.admin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Signs a browser in without showing it the token. The token buys a ticket, which works once and soon expires, so that
 * a link in a history or a terminal is worthless; the ticket buys a session. Nothing is stored, so a restart ends both.
 * Only the listener's thread uses it.
 */
public final class Sessions {
    static final String OPEN = "/sessions/open";
    static final String CLOSE = "/sessions/close";
    static final Duration TICKET_LIFE = Duration.ofMinutes(5);
    static final Duration SESSION_LIFE = Duration.ofHours(12);
    // Only the token's holder can add one, and the oldest makes room.
    static final int MAX_KEPT = 32;

    private static final Logger LOG = LoggerFactory.getLogger(Sessions.class);
    private static final String BEARER = "Bearer ";

    private final Secrets tickets = new Secrets(TICKET_LIFE);
    private final Secrets sessions = new Secrets(SESSION_LIFE);
    private final InstantSource clock;
    private final RandomGenerator random;

    record Grant(String secret, long seconds) {}

    public Sessions(InstantSource clock, RandomGenerator random) {
        this.clock = clock;
        this.random = random;
    }

    void addTo(Router router) {
        router.post("/sessions/ticket", _ -> CompletableFuture.completedFuture(Response.json(tickets.issue())))
                .post(OPEN, request -> CompletableFuture.completedFuture(open(request)))
                .post(CLOSE, request -> CompletableFuture.completedFuture(close(request)));
    }

    boolean admit(Request request) {
        return bearer(request).filter(sessions::holds).isPresent();
    }

    private Response open(Request request) {
        if (!tickets.withdraw(request.json().allowing("ticket").get("ticket").text())) {
            return Guard.unauthorized("this link has been used, or has expired; 'darknode console' prints another");
        }
        LOG.info("A browser signed in to the console");
        return Response.json(sessions.issue());
    }

    private Response close(Request request) {
        return Response.json(
                Map.of("closed", bearer(request).map(sessions::withdraw).orElse(false)));
    }

    private static Optional<String> bearer(Request request) {
        return request.header("authorization")
                .filter(header -> header.startsWith(BEARER))
                .map(header -> header.substring(BEARER.length()));
    }

    /** They are kept as hashes, so the time that a look-up takes tells nothing about them. */
    private final class Secrets {
        private final SequencedMap<Bytes32, Instant> expiries = new LinkedHashMap<>();
        private final Duration life;

        Secrets(Duration life) {
            this.life = life;
        }

        Grant issue() {
            byte[] drawn = new byte[Bytes32.SIZE];
            random.nextBytes(drawn);
            String secret = Bytes.of(drawn).toHex();
            if (expiries.size() == MAX_KEPT) {
                expiries.pollFirstEntry();
            }
            expiries.put(hash(secret), clock.instant().plus(life));
            return new Grant(secret, life.toSeconds());
        }

        boolean holds(String secret) {
            return clock.instant().isBefore(expiries.getOrDefault(hash(secret), Instant.MIN));
        }

        /** Whether it was still good. */
        boolean withdraw(String secret) {
            boolean held = holds(secret);
            expiries.remove(hash(secret));
            return held;
        }

        private static Bytes32 hash(String secret) {
            return Hashes.sha256(Bytes.utf8(secret));
        }
    }
}
