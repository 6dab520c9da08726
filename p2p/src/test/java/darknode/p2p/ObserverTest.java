package darknode.p2p;

import static darknode.p2p.Loopback.await;
import static darknode.p2p.Loopback.awaitLink;
import static darknode.p2p.Loopback.node;
import static darknode.p2p.Loopback.peersOf;
import static darknode.p2p.Loopback.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Discovery, gossip and anti-entropy together, over real connections. */
class ObserverTest {
    @RegisterExtension
    final Loopback loopback = new Loopback();

    @Test
    void anObserverFindsEveryMemberFromOneAddressAndFollowsOldAndNewContent() throws IOException {
        MemoryStore origin = new MemoryStore();
        IntStream.range(0, 500).forEach(i -> origin.put(Bytes.utf8("old item " + i)));
        PeerNetwork first = loopback.start(node(0).gossip(origin));
        List<PeerAddress> bootstrap = List.of(first.address());
        MemoryStore copy = new MemoryStore();
        PeerNetwork second = loopback.start(node(1).bootstrap(bootstrap).gossip(copy));
        await().until(() -> copy.items.equals(origin.items));
        MemoryStore followed = new MemoryStore();

        PeerNetwork observer = loopback.start(node(7).bootstrap(bootstrap).gossip(followed));
        awaitLink(observer, first);
        awaitLink(observer, second);
        Bytes news = Bytes.of(new byte[10_000]);
        second.gossip().publish(copy.put(news));

        await().until(() -> followed.items.size() == 501 && followed.items.equals(origin.items));
        assertThat(resultOf(observer.gossip().fetch(Gossip.idOf(news)))).contains(news);
        assertThat(resultOf(observer.gossip().fetch(Bytes32.ZERO))).isEmpty();
        assertThat(first.bans()).isEmpty();
    }

    @Test
    void aMemberThatMovesIsFoundAgain() throws IOException {
        PeerNetwork fixed = loopback.start(node(0));
        PeerNetwork mover = loopback.start(node(1, fixed));
        PeerNetwork observer = loopback.start(node(7, fixed, mover));
        awaitLink(observer, fixed);
        awaitLink(observer, mover);

        loopback.stop(mover);
        await().until(() -> !peersOf(observer).contains(mover.key()));
        PeerNetwork moved = loopback.start(node(1, fixed));

        assertThat(moved.address()).isNotEqualTo(mover.address());
        awaitLink(observer, moved);
    }

    @Test
    void observersAreCappedAndMembersStillFit() throws IOException {
        PeerNetwork full = loopback.start(node(0).limits(Loopback.PATIENT.with(Limit.OBSERVERS, 1)));
        PeerNetwork admitted = loopback.start(node(7, full));
        awaitLink(full, admitted);
        Events events = new Events();

        loopback.start(node(8, full).listener(events));
        await().untilAsserted(() -> assertThat(events.refusals).anyMatch(reason -> reason.contains("no room")));
        PeerNetwork member = loopback.start(node(1, full));

        awaitLink(full, member);
        assertThat(peersOf(full)).containsExactlyInAnyOrder(admitted.key(), member.key());
        assertThat(full.bans()).isEmpty();
    }
}
