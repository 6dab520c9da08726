package darknode.p2p;

import static darknode.p2p.Loopback.LOCALHOST;
import static darknode.p2p.Loopback.STEPPED;
import static darknode.p2p.Loopback.await;
import static darknode.p2p.Loopback.awaitLink;
import static darknode.p2p.Loopback.node;
import static darknode.p2p.Loopback.peersOf;
import static darknode.p2p.Loopback.step;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.SteppedClock;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DiallingTest {
    private static final Duration LONGEST_REDIAL = Duration.ofSeconds(3);

    @RegisterExtension
    final Loopback loopback = new Loopback();

    private final SteppedClock clock = new SteppedClock();

    @Test
    void theDiallerWaitsOutABanOfItsKeyInsteadOfLengtheningIt() throws IOException {
        Events events = new Events();
        PeerNetwork strict = loopback.start(node(0).clock(clock).limits(STEPPED));
        PeerNetwork banned =
                loopback.start(node(7, strict).clock(clock).limits(STEPPED).listener(events));
        awaitLink(strict, banned);

        strict.reportInvalid(banned.key(), "it was rude");
        await().until(() -> !events.disconnected.isEmpty());

        assertWaitsOutTheBan(strict, banned);
        assertThat(events.refusals).containsExactly("it refuses this node for 30 s: it was rude");
    }

    @Test
    void theDiallerWaitsOutABanOfItsAddressOnceItHasBeenTold() throws IOException {
        PeerNetwork strict = loopback.start(node(0).clock(clock).limits(STEPPED));
        strict.ban(LOCALHOST, Duration.ofMillis(18_750));

        PeerNetwork banned = loopback.start(
                node(7, strict).clock(clock).limits(STEPPED.with(Limit.HANDSHAKE_TIMEOUT, Duration.ofHours(1))));
        await().until(() ->
                strict.bans().getFirst().until().equals(clock.instant().plusSeconds(30)));

        assertWaitsOutTheBan(strict, banned);
    }

    @Test
    void aPeerThatHangsUpIsDialledAgain() throws IOException {
        ServerSocket listener = listen();
        PeerNetwork node = dial(listener);
        hangUp(listener);

        await().until(() -> {
            step(clock, node, LONGEST_REDIAL);
            return hasCaller(listener);
        });
    }

    @Test
    void diallingStopsWhenTheMemberIsRemoved() throws IOException {
        ServerSocket listener = listen();
        PeerNetwork node = dial(listener);
        Socket attempt = accept(listener);

        node.setMembers(List.of(Member.of(node.key()), Member.of(Keys.key(3))));

        awaitClose(attempt);
        IntStream.range(0, 3).forEach(_ -> step(clock, node, LONGEST_REDIAL));
        assertThat(hasCaller(listener)).isFalse();
    }

    @Test
    void diallingStopsOnShutdown() throws IOException {
        ServerSocket listener = listen();
        PeerNetwork node = dial(listener);
        Socket attempt = accept(listener);

        node.close();

        awaitClose(attempt);
        clock.advance(LONGEST_REDIAL);
        assertThat(hasCaller(listener)).isFalse();
    }

    @Test
    void anAttemptThatGetsNoAnswerIsGivenUp() throws IOException {
        ServerSocket listener = listen();
        PeerNetwork node = dial(listener);
        Socket attempt = accept(listener);

        clock.advance(Duration.ofSeconds(15));

        awaitClose(attempt);
        assertThat(node.bans()).isEmpty();
    }

    private void assertWaitsOutTheBan(PeerNetwork strict, PeerNetwork banned) {
        List<Ban> bans = strict.bans();
        for (int i = 0; i < 9; i++) {
            step(clock, banned, LONGEST_REDIAL);
        }
        assertThat(strict.bans()).isEqualTo(bans);

        // Small steps, which leave the handshake all the real time it needs.
        clock.advance(LONGEST_REDIAL);
        await().until(() -> {
            clock.advance(Duration.ofMillis(10));
            return peersOf(strict).contains(banned.key());
        });
    }

    private PeerNetwork dial(ServerSocket listener) throws IOException {
        Member target = Member.at(Keys.key(1), PeerAddress.of((InetSocketAddress) listener.getLocalSocketAddress()));
        return loopback.start(node(0).clock(clock)
                .limits(STEPPED)
                .members(List.of(Member.of(Keys.key(0)), target, Member.of(Keys.key(3)))));
    }

    private ServerSocket listen() throws IOException {
        return loopback.closeLater(new ServerSocket(0, 8, InetAddress.getLoopbackAddress()));
    }

    private Socket accept(ServerSocket listener) throws IOException {
        listener.setSoTimeout(60_000);
        return loopback.closeLater(listener.accept());
    }

    private void hangUp(ServerSocket listener) throws IOException {
        accept(listener).close();
    }

    private static boolean hasCaller(ServerSocket listener) throws IOException {
        listener.setSoTimeout(1);
        try (Socket _ = listener.accept()) {
            return true;
        } catch (SocketTimeoutException _) {
            return false;
        }
    }

    private static void awaitClose(Socket socket) throws IOException {
        socket.setSoTimeout(60_000);
        socket.getInputStream().readAllBytes();
    }
}
