package darknode.p2p.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Fuzz;
import darknode.base.Hashes;
import darknode.base.curve.PublicKey;
import darknode.p2p.Keys;
import darknode.p2p.Limits;
import darknode.p2p.Member;
import darknode.p2p.PeerAddress;
import darknode.p2p.discovery.DiscoveryMessage.Ask;
import darknode.p2p.discovery.DiscoveryMessage.Known;
import darknode.p2p.discovery.DiscoveryMessage.Records;
import darknode.p2p.overlay.Mesh;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DiscoveryTest {
    private static final Bytes32 NETWORK = Bytes32.ZERO;
    private static final Duration MOMENT = Duration.ofMillis(100);
    private static final PeerAddress OLD = PeerAddress.parse("old.example:1");
    private static final PeerAddress NEW = PeerAddress.parse("new.example:2");
    private static final Map<PublicKey, Member> MEMBERS =
            IntStream.range(0, 40).mapToObj(Keys::key).collect(Collectors.toMap(key -> key, Member::of));

    private final Mesh mesh = new Mesh();
    private final Host hub = new Host(0, PeerAddress.parse("hub.example:1"));

    private final class Host implements SequenceStore {
        final Mesh.Node node;
        final Discovery discovery;
        long sequence;

        Host(int number, PeerAddress address) {
            node = mesh.node(number);
            discovery = node.serve(
                    new Discovery(Keys.identity(number), NETWORK, node, this, Limits.defaults(), mesh.clock));
            discovery.setMembers(MEMBERS);
            discovery.advertise(address);
        }

        List<PeerAddress> find(int number) {
            return discovery.addressesOf(Keys.key(number));
        }

        @Override
        public long lastSequence() {
            return sequence;
        }

        @Override
        public void saveSequence(long saved) {
            sequence = saved;
        }
    }

    @Test
    void oneBootstrapPeerGivesEveryMembersAddress() {
        IntStream.range(1, 40).forEach(i -> join(i, new PeerAddress("member.example", i)));

        Host observer = join(100, NEW);

        IntStream.range(1, 40)
                .forEach(i -> assertThat(observer.find(i)).containsExactly(new PeerAddress("member.example", i)));
        assertThat(hub.find(100)).isEmpty();
    }

    @Test
    void aPeerThatMovesIsFoundAgainEvenWithoutItsDisk() {
        Host watcher = join(2, OLD);
        join(1, OLD);
        assertThat(watcher.find(1)).containsExactly(OLD);

        join(1, NEW);

        assertThat(watcher.find(1)).containsExactly(NEW);
    }

    @Test
    void aPeerOutbidsARecordThatItSignedWithAClockThatWasAhead() {
        Host watcher = join(2, OLD);
        offer(watcher, signed(1, NETWORK, Long.MAX_VALUE / 2, OLD));

        Host mover = join(1, NEW);

        assertThat(hub.find(1)).containsExactly(NEW);
        assertThat(mover.sequence).isGreaterThan(Long.MAX_VALUE / 2);
    }

    @Test
    void anOlderRecordNeverReplacesANewerOne() {
        Host relay = join(2, OLD);

        offer(relay, signed(1, NETWORK, 8, NEW));
        offer(relay, signed(1, NETWORK, 7, OLD));

        assertThat(hub.find(1)).containsExactly(NEW);
        assertThat(hub.node.punished).isEmpty();
    }

    @Test
    void aRecordThatWasAlteredOrSignedForAnotherNetworkIsAnOffence() {
        AddressRecord real = signed(1, NETWORK, 1, OLD);

        offer(join(2, OLD), new AddressRecord(real.key(), 1, real.expiry(), NEW, real.signature()));
        offer(join(3, OLD), signed(1, Hashes.sha256(Bytes.EMPTY), 1, NEW));

        assertThat(hub.find(1)).isEmpty();
        assertThat(hub.node.punished).containsOnlyKeys(Keys.key(2), Keys.key(3));
    }

    @Test
    void aStrangersRecordIsNotKept() {
        offer(join(100, NEW), signed(100, NETWORK, 1, NEW));

        assertThat(hub.find(100)).isEmpty();
    }

    @Test
    void aStaleRecordExpiresWhileALivePeersIsRenewed() {
        join(1, OLD).node.hung = true;
        join(2, NEW);

        mesh.run(Duration.ofMinutes(59));
        assertThat(hub.find(1)).containsExactly(OLD);
        mesh.run(Duration.ofMinutes(2));

        assertThat(hub.find(1)).isEmpty();
        assertThat(hub.find(2)).containsExactly(NEW);
        assertThat(join(3, NEW).find(1)).isEmpty();
    }

    @Test
    void aSignedAddressIsTriedBeforeTheConfiguredOne() {
        hub.discovery.setMembers(Map.of(Keys.key(1), Member.at(Keys.key(1), OLD)));

        join(1, NEW);

        assertThat(hub.find(1)).containsExactly(NEW, OLD);
    }

    @Test
    void anyBytesGiveAMessageOrAClearError() {
        Stream.<DiscoveryMessage>of(
                        new Ask(List.of(new Known(Keys.key(1).compressed(), 7))),
                        new Records(List.of(signed(1, NETWORK, 7, OLD))))
                .forEach(message -> Fuzz.codec(message, DiscoveryMessage::encode, DiscoveryMessage::decode));
    }

    private Host join(int number, PeerAddress address) {
        Host host = new Host(number, address);
        mesh.link(hub.node, host.node);
        mesh.run(MOMENT);
        return host;
    }

    private AddressRecord signed(int number, Bytes32 network, long sequence, PeerAddress address) {
        Instant expiry = mesh.clock.instant().plusSeconds(3600).truncatedTo(ChronoUnit.SECONDS);
        return AddressRecord.sign(Keys.identity(number), network, sequence, expiry, address);
    }

    private void offer(Host sender, AddressRecord offered) {
        sender.node.send(hub.node.self(), sender.discovery.protocol(), new Records(List.of(offered)).encode());
        mesh.settle();
    }
}
