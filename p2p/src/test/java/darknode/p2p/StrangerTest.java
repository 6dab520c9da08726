package darknode.p2p;

import static darknode.p2p.Loopback.LOCALHOST;
import static darknode.p2p.Loopback.SIGNING;
import static darknode.p2p.Loopback.STEPPED;
import static darknode.p2p.Loopback.await;
import static darknode.p2p.Loopback.awaitLink;
import static darknode.p2p.Loopback.inbox;
import static darknode.p2p.Loopback.node;
import static darknode.p2p.Loopback.peersOf;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.SteppedClock;
import darknode.p2p.wire.Control.Refusal;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Strangers cannot lock members out, even from the members' own address. */
class StrangerTest {
    private static final Bytes HELLO = Bytes.utf8("hello");

    @RegisterExtension
    final Loopback loopback = new Loopback();

    private final SteppedClock clock = new SteppedClock();

    @Test
    void aStrangerThatGetsASharedAddressBannedCutsOffNoMember() throws IOException {
        PeerNetwork node = start(STEPPED);
        PeerNetwork early = loopback.start(node(1, node));
        awaitLink(node, early);
        Queue<Bytes> inbox = inbox(node, SIGNING);

        loopback.connect(node).write(HELLO).readToEnd();
        assertThat(node.bans()).extracting(Ban::offender).containsExactly(LOCALHOST);
        PeerNetwork late = loopback.start(node(2, node));
        early.send(node.key(), SIGNING, HELLO);
        late.send(node.key(), SIGNING, HELLO);

        await().until(() -> inbox.size() == 2);
        assertThat(node.bans())
                .containsExactly(new Ban(LOCALHOST, clock.instant().plusSeconds(30)));
    }

    @Test
    void aMemberThatKnowsOnlyABootstrapAddressGetsPastABanOfItsOwnAddress() throws IOException {
        PeerNetwork node = start(STEPPED);
        node.ban(LOCALHOST, Duration.ofHours(1));

        PeerNetwork member = loopback.start(node(1).bootstrap(List.of(node.address())));

        awaitLink(node, member);
    }

    @Test
    void membersHaveReservedRoomWhenStrangersHoldEveryPendingHandshake() throws IOException {
        PeerNetwork node = start(STEPPED.with(Limit.PENDING_HANDSHAKES, 2));
        loopback.connect(node).startTls();
        loopback.connect(node).startTls();
        assertThat(loopback.connect(node).knock().ban()).isZero();

        awaitLink(node, loopback.start(node(1, node)));
        awaitLink(node, loopback.start(node(2).bootstrap(List.of(node.address()))));

        assertThat(node.bans()).isEmpty();
    }

    @Test
    void silentConnectionsAreCappedAndMakeWayForAMember() throws IOException {
        PeerNetwork node = start(STEPPED.with(Limit.SILENT_CONNECTIONS, 2));
        Puppet oldest = loopback.connect(node);
        Puppet older = loopback.connect(node);

        loopback.connect(node);
        assertThat(oldest.readToEnd()).isEqualTo(Bytes.EMPTY);

        awaitLink(node, loopback.start(node(1, node)));
        assertThat(older.readToEnd()).isEqualTo(Bytes.EMPTY);
    }

    @Test
    void connectionsThatSayNothingStillCountAsAttempts() throws IOException {
        PeerNetwork node = start(STEPPED.with(Limit.ATTEMPTS_PER_SOURCE, new Rate(1, 3)));

        for (int i = 0; i < 4; i++) {
            loopback.connect(node).close();
        }

        await().untilAsserted(
                        () -> assertThat(node.bans()).extracting(Ban::offender).containsExactly(LOCALHOST));
    }

    @Test
    void oneAddressCannotTakeEveryObserversPlace() throws IOException {
        PeerNetwork node = start(STEPPED.with(Limit.OBSERVERS_PER_SOURCE, 1));
        loopback.connect(node).linkAs(7).expectCredit(240);

        assertThat(loopback.connect(node).sayHello(8).expect(Refusal.class).reason())
                .contains("no room");
        loopback.connect(node).linkAs(1);
    }

    @Test
    void banningAnAddressExpelsItsObserversAndKeepsItsMembers() throws IOException {
        PeerNetwork node = start(STEPPED);
        loopback.connect(node).linkAs(1);
        Puppet observer = loopback.connect(node).linkAs(7);
        await().until(() -> node.connectedPeers().size() == 2);

        node.ban(LOCALHOST, Duration.ofMinutes(1));

        assertThat(observer.expect(Refusal.class).pause()).isEqualTo(Duration.ofMinutes(1));
        await().untilAsserted(() -> assertThat(peersOf(node)).containsExactly(Keys.key(1)));
    }

    private PeerNetwork start(Limits limits) throws IOException {
        return loopback.start(node(0).clock(clock).limits(limits));
    }
}
