package darknode.p2p;

import static darknode.p2p.Loopback.LOCALHOST;
import static darknode.p2p.Loopback.REQUESTS;
import static darknode.p2p.Loopback.STEPPED;
import static darknode.p2p.Loopback.await;
import static darknode.p2p.Loopback.inbox;
import static darknode.p2p.Loopback.node;
import static darknode.p2p.Loopback.step;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.SteppedClock;
import darknode.p2p.wire.Control;
import darknode.p2p.wire.Control.Credit;
import darknode.p2p.wire.Control.Hello;
import darknode.p2p.wire.Control.Ping;
import darknode.p2p.wire.Control.Refusal;
import darknode.p2p.wire.Introduction;
import darknode.p2p.wire.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What gets a peer banned, under which name, and for how long. */
class OffenceTest {
    private static final Duration BAN = Duration.ofSeconds(30);
    private static final Protocol METERED =
            Protocol.numbered(3).withMaxSize(100).withRates(new Rate(1, 4), new Rate(1, 250));

    @RegisterExtension
    final Loopback loopback = new Loopback();

    private final SteppedClock clock = new SteppedClock();
    private PeerNetwork node;

    @BeforeEach
    void start() throws IOException {
        node = loopback.start(
                node(0).clock(clock).limits(STEPPED).protocol(METERED).gossip(new MemoryStore()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"474554202f20485454502f312e310d0a0d0a", "160301000401ffffff", "1603010006010000020303"})
    void whatIsNoClientHelloBansTheAddress(String junk) throws IOException {
        loopback.connect(node).write(Bytes.fromHex(junk)).readToEnd();

        assertBanned(LOCALHOST);
    }

    @Test
    void aHelloFromAnotherSessionBansTheAddressAndNotTheKeyItNames() throws IOException {
        Bytes otherSession = loopback.connect(node).startTls().session();
        Hello replayed =
                Hello.sign(Puppet.introduction(1, Introduction.PEER_LAYER), Keys.identity(1), otherSession, true);

        loopback.connect(node).startTls().send(replayed).readToEnd();

        assertBanned(LOCALHOST);
    }

    @Test
    void aNodesOwnHelloCannotBeReflectedBackToIt() throws IOException {
        Puppet mirror = loopback.connect(node).startTls();

        mirror.send(mirror.expect(Hello.class)).readToEnd();

        assertBanned(LOCALHOST);
    }

    @Test
    void aMessageBeforeTheHandshakeBansTheAddress() throws IOException {
        loopback.connect(node).startTls().send(REQUESTS.number(), Bytes.EMPTY).readToEnd();

        assertBanned(LOCALHOST);
    }

    @Test
    void aHandshakeThatTakesTooLongBansTheAddress() throws IOException {
        Puppet slow = loopback.connect(node).startTls();
        step(clock, node, Duration.ofSeconds(14));
        assertThat(node.bans()).isEmpty();

        clock.advance(Duration.ofSeconds(1));
        slow.readToEnd();

        assertBanned(LOCALHOST);
    }

    @Test
    void aStrangerThatStallsAfterProvingItsKeyIsBannedByThatKey() throws IOException {
        int lowerKey = IntStream.iterate(4, i -> i + 1)
                .filter(i -> Keys.key(i).compareTo(node.key()) < 0)
                .findFirst()
                .orElseThrow();
        Puppet slow = loopback.connect(node).sayHello(lowerKey);
        slow.expect(Control.Accept.class);

        clock.advance(Duration.ofSeconds(15));

        assertThat(slow.expect(Refusal.class).reason()).contains("too long");
        assertBanned(Offender.of(Keys.key(lowerKey)));
    }

    @Test
    void oneMessageOverTheLimitBansTheKey() throws IOException {
        Queue<Bytes> inbox = inbox(node, METERED);
        Puppet peer = loopback.connect(node).linkAs(1);
        assertThat(peer.expectCredit(3)).isEqualTo(new Credit(3, 4, 250));

        for (int i = 0; i < 5; i++) {
            peer.send(3, Bytes.EMPTY);
        }

        assertExpelled(peer, "over the limit");
        assertThat(inbox).hasSize(4);
    }

    @Test
    void oneByteOverTheLimitBansTheKey() throws IOException {
        Queue<Bytes> inbox = inbox(node, METERED);
        Puppet peer = loopback.connect(node).linkAs(1);
        peer.expectCredit(3);

        peer.send(3, Bytes.of(new byte[100])).send(3, Bytes.of(new byte[100])).send(3, Bytes.of(new byte[51]));

        assertExpelled(peer, "a frame of 51 bytes");
        assertThat(inbox).hasSize(2);
    }

    @Test
    void eachPeerAndEachProtocolHasLimitsOfItsOwn() throws IOException {
        Queue<Bytes> metered = inbox(node, METERED);
        Queue<Bytes> requests = inbox(node, REQUESTS);
        for (int number : List.of(1, 2)) {
            Puppet peer = loopback.connect(node).linkAs(number);
            peer.expectCredit(3);
            for (int i = 0; i < 4; i++) {
                peer.send(3, Bytes.EMPTY);
            }
            peer.send(REQUESTS.number(), Bytes.EMPTY);
        }

        await().until(() -> metered.size() == 8 && requests.size() == 2);
        assertThat(node.bans()).isEmpty();
    }

    @Test
    void aFrameIsRefusedByItsLengthBeforeAnyOfItArrives() throws IOException {
        inbox(node, REQUESTS);
        Puppet peer = loopback.connect(node).linkAs(1);
        peer.expectCredit(REQUESTS.number());

        peer.write(Puppet.header(REQUESTS.number(), REQUESTS.maxSize() + 1));

        assertExpelled(peer, "a frame of 65537 bytes");
    }

    @ParameterizedTest(name = "protocol {0}")
    @ValueSource(ints = {0, 240, 241, 242})
    void aMalformedFrameBansTheKey(int protocol) throws IOException {
        Puppet peer = loopback.connect(node).linkAs(1);
        peer.expectCredit(242);

        peer.send(protocol, Bytes.fromHex("01ff"));

        assertExpelled(peer, "is unknown");
    }

    @Test
    void tooManyControlMessagesBanTheKey() throws IOException {
        Puppet peer = loopback.connect(node).linkAs(1);
        Bytes ping = Bytes.concat(Puppet.header(0, 2), new Ping().encode());

        peer.write(Bytes.concat(Collections.nCopies(1001, ping).toArray(Bytes[]::new)));

        assertExpelled(peer, "control messages are over the limit");
    }

    @Test
    void contentThatTheApplicationFindsInvalidBansTheKey() throws IOException {
        Puppet peer = loopback.connect(node).linkAs(1);
        peer.expectCredit(240);

        node.reportInvalid(Keys.key(1), "it sent a bad share");

        assertExpelled(peer, "a bad share");
    }

    @Test
    void eachAttemptDuringABanOfAnAddressLengthensIt() throws IOException {
        node.ban(LOCALHOST, BAN);
        clock.advance(Duration.ofSeconds(20));

        assertThat(loopback.connect(node).knock()).isEqualTo(new Notice(node.key(), Duration.ofSeconds(16)));
        assertThat(loopback.connect(node).knock().ban()).isEqualTo(Duration.ofMillis(25_600));

        clock.advance(Duration.ofMillis(25_600));
        loopback.connect(node).linkAs(7);
        assertThat(node.blacklistSize()).isZero();
    }

    @Test
    void eachAttemptDuringABanOfAKeyLengthensIt() throws IOException {
        node.ban(Offender.of(Keys.key(1)), BAN);

        assertThat(loopback.connect(node).sayHello(1).expect(Refusal.class).pause())
                .isEqualTo(Duration.ofSeconds(48));
        assertThat(loopback.connect(node).sayHello(1).expect(Refusal.class).pause())
                .isEqualTo(Duration.ofMillis(76_800));

        assertThat(node.unban(Offender.of(Keys.key(1)))).isTrue();
        loopback.connect(node).linkAs(1);
    }

    @Test
    void theBlacklistSurvivesARestart(@TempDir Path directory) throws IOException {
        PeerNetwork before = loopback.start(node(1).clock(clock).stateDirectory(directory));
        before.ban(LOCALHOST, BAN);
        before.ban(Offender.of(Keys.key(2)), Duration.ofSeconds(5));
        before.close();
        clock.advance(Duration.ofSeconds(10));

        PeerNetwork after = loopback.start(node(1).clock(clock).stateDirectory(directory));

        assertThat(after.blacklistSize()).isOne();
        assertThat(loopback.connect(after).knock().ban()).isEqualTo(Duration.ofSeconds(32));
        after.close();
    }

    @Test
    void theBlacklistIsSavedWithoutWaitingForAShutdown(@TempDir Path directory) throws IOException {
        PeerNetwork running = loopback.start(node(1).clock(clock).stateDirectory(directory));
        running.ban(LOCALHOST, BAN);
        await().until(() -> Files.exists(directory.resolve("blacklist")));

        assertThat(loopback.start(node(7).clock(clock).stateDirectory(directory))
                        .bans())
                .isEqualTo(running.bans());
    }

    @Test
    void aDamagedBlacklistDoesNotStopTheNode(@TempDir Path directory) throws IOException {
        Files.writeString(directory.resolve("blacklist"), "not a blacklist");

        assertThat(loopback.start(node(7).stateDirectory(directory)).bans()).isEmpty();
    }

    private void assertExpelled(Puppet peer, String reason) throws IOException {
        Refusal refusal = peer.expect(Refusal.class);
        assertThat(refusal.reason()).contains(reason);
        assertThat(refusal.pause()).isEqualTo(BAN);
        assertBanned(Offender.of(Keys.key(1)));
        await().until(() -> node.connectedPeers().isEmpty());
        // The connection lingers for the refusal to be read, and is closed even if the peer does nothing.
        clock.advance(Duration.ofSeconds(1));
        peer.readToEnd();
    }

    private void assertBanned(Offender offender) {
        await().untilAsserted(() -> assertThat(node.bans())
                .containsExactly(new Ban(offender, clock.instant().plus(BAN))));
    }
}
