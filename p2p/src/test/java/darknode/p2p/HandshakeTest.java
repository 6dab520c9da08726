package darknode.p2p;

import static darknode.p2p.Loopback.NETWORK;
import static darknode.p2p.Loopback.PATIENT;
import static darknode.p2p.Loopback.STEPPED;
import static darknode.p2p.Loopback.VERSION;
import static darknode.p2p.Loopback.await;
import static darknode.p2p.Loopback.awaitLink;
import static darknode.p2p.Loopback.members;
import static darknode.p2p.Loopback.node;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes32;
import darknode.base.SteppedClock;
import darknode.p2p.wire.Control.Hello;
import darknode.p2p.wire.Control.Ping;
import darknode.p2p.wire.Control.Refusal;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HandshakeTest {
    @RegisterExtension
    final Loopback loopback = new Loopback();

    @Test
    void portZeroReportsTheBoundPortAndATakenPortIsAClearError() throws IOException {
        PeerNetwork node = loopback.start(node(0).listenOn(PeerAddress.parse("127.0.0.1:0")));

        assertThat(node.address().port()).isPositive();
        assertThat(loopback.connect(node)
                        .startTls()
                        .expect(Hello.class)
                        .introduction()
                        .key())
                .isEqualTo(node.key());
        assertThatThrownBy(() -> node(1).listenOn(node.address()).start())
                .hasMessageContaining("cannot listen for peers on " + node.address());
    }

    @Test
    void compatibleVersionsAgreeOnTheLowerOne() throws IOException {
        PeerNetwork older = loopback.start(node(0));
        PeerNetwork newer = loopback.start(dialling(older, NETWORK, new Version(1, 9, 0)));

        awaitLink(older, newer);

        assertThat(older.connectedPeers().getFirst().version()).isEqualTo(VERSION);
        assertThat(newer.connectedPeers().getFirst().version()).isEqualTo(VERSION);
    }

    @Test
    void anotherApplicationVersionIsNamedOnBothSides() throws IOException {
        assertMismatch(NETWORK, new Version(2, 0, 0), "application versions", "1.2.3", "2.0.0");
    }

    @Test
    void anotherNetworkIsNamedOnBothSides() throws IOException {
        assertMismatch(Bytes32.ZERO, VERSION, "network ids", NETWORK, Bytes32.ZERO);
    }

    @Test
    void anotherPeerLayerVersionIsNamedOnBothSides() throws IOException {
        Events events = new Events();
        Puppet future =
                loopback.connect(loopback.start(node(0).listener(events))).startTls();

        future.send(Hello.sign(Puppet.introduction(1, new Version(2, 1, 0)), Keys.identity(1), future.session(), true));

        String reason = "the peer-layer versions do not match: ours is 1.0.0, theirs is 2.1.0";
        assertThat(future.expect(Refusal.class).reason()).isEqualTo(reason);
        assertThat(events.refusals).containsExactly(reason);
    }

    @RepeatedTest(5)
    void twoPeersThatDialEachOtherEndWithOneConnection() throws IOException {
        Events events = new Events();
        SteppedClock clock = new SteppedClock();
        PeerNetwork first = loopback.start(node(0).clock(clock).listener(events));
        PeerNetwork second = loopback.start(node(1).clock(clock).listener(events));
        Relay toFirst = loopback.closeLater(new Relay(first.address()));
        Relay toSecond = loopback.closeLater(new Relay(second.address()));
        first.setMembers(List.of(Member.of(first.key()), Member.at(second.key(), toSecond.address())));
        second.setMembers(List.of(Member.of(second.key()), Member.at(first.key(), toFirst.address())));

        toFirst.accept();
        toSecond.accept();
        toFirst.forward();
        toSecond.forward();

        await().until(() -> events.connected.size() >= 2 && toFirst.isOpen() != toSecond.isOpen());
        assertThat(events.connected).extracting(Peer::inbound).containsExactlyInAnyOrder(true, false);
        assertThat(events.disconnected).isEmpty();
        assertThat(events.refusals).isEmpty();
    }

    @Test
    void aRestartedPeerReplacesItsOldLinkAtOnce() throws IOException {
        PeerNetwork node = loopback.start(node(0));
        Puppet previousLife = loopback.connect(node).linkAs(1);

        PeerNetwork restarted = loopback.start(node(1, node));

        previousLife.readToEnd();
        awaitLink(node, restarted);
    }

    @Test
    void aQuietLinkIsPingedAtAThirdOfThePeersIdleTimeout() throws IOException {
        SteppedClock clock = new SteppedClock();
        PeerNetwork node = loopback.start(node(0).clock(clock).limits(STEPPED));
        Puppet peer = loopback.connect(node).linkAs(1);
        peer.expectCredit(240);

        clock.advance(Duration.ofSeconds(10));

        assertThat(peer.expect(Ping.class)).isEqualTo(new Ping());
    }

    @Test
    void aSilentLinkIsClosedWithoutABan() throws IOException {
        Events events = new Events();
        PeerNetwork node = loopback.start(
                node(0).listener(events).limits(PATIENT.with(Limit.IDLE_TIMEOUT, Duration.ofMillis(300))));

        // Real time, but no race: until there is a link, only the handshake's own timeout applies.
        loopback.connect(node).linkAs(1).readToEnd();

        await().untilAsserted(() -> assertThat(events.disconnected).containsExactly(Keys.key(1)));
        assertThat(node.bans()).isEmpty();
    }

    private void assertMismatch(Bytes32 network, Version version, String what, Object first, Object second)
            throws IOException {
        Events listening = new Events();
        Events dialling = new Events();
        PeerNetwork node = loopback.start(node(0).listener(listening));

        loopback.start(dialling(node, network, version).listener(dialling));

        String reason = "the %s do not match: ours is %s, theirs is %s";
        await().until(() -> !listening.refusals.isEmpty() && !dialling.refusals.isEmpty());
        assertThat(listening.refusals).containsOnly(reason.formatted(what, first, second));
        assertThat(dialling.refusals).containsOnly(reason.formatted(what, second, first));
        assertThat(listening.connected).isEmpty();
        assertThat(node.bans()).isEmpty();
    }

    private static PeerNetworkBuilder dialling(PeerNetwork node, Bytes32 network, Version version) {
        return PeerNetwork.builder(Keys.identity(1), network, version)
                .members(members(node))
                .limits(PATIENT);
    }
}
