package darknode.p2p;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.SteppedClock;
import darknode.base.curve.PublicKey;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Real networks on loopback, closed after each test. Nodes 0 to 3 are the members; higher numbers are observers. */
final class Loopback implements AfterEachCallback {
    static final Bytes32 NETWORK = Hashes.sha256(Bytes.utf8("test network"));
    static final Version VERSION = new Version(1, 2, 3);
    static final Protocol SIGNING = Protocol.numbered(1)
            .withPriority(Priority.URGENT)
            .withRates(new Rate(20_000, 10_000), new Rate(32 << 20, 8 << 20))
            .withMaxSize(4 << 20)
            .withQueueBytes(32 << 20)
            .forMembersOnly();
    static final Protocol REQUESTS = Protocol.numbered(2);

    /** For the real clock: no timeout trips, however busy the machine is. */
    static final Limits PATIENT = Limits.defaults()
            .with(Limit.IDLE_TIMEOUT, Duration.ofHours(1))
            .with(Limit.HANDSHAKE_TIMEOUT, Duration.ofHours(1))
            .with(Limit.BANNED_SOURCE_TIMEOUT, Duration.ofHours(1))
            .with(Limit.SEND_TIMEOUT, Duration.ofHours(1));
    /** For a stepped clock. Netty's idle handler keeps real time, and {@link #step} needs the short send timeout. */
    static final Limits STEPPED = Limits.defaults()
            .with(Limit.IDLE_TIMEOUT, Duration.ofHours(1))
            .with(Limit.SEND_TIMEOUT, Duration.ofMillis(1));

    static final Offender LOCALHOST = Offender.parse("127.0.0.1");

    private final List<AutoCloseable> open = new ArrayList<>();

    static ConditionFactory await() {
        return Awaitility.await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofSeconds(60));
    }

    /** The four members, with the addresses of those that are given. */
    static List<Member> members(PeerNetwork... located) {
        return IntStream.range(0, 4)
                .mapToObj(Keys::key)
                .map(key -> new Member(
                        key,
                        Stream.of(located)
                                .filter(node -> node.key().equals(key))
                                .map(PeerNetwork::address)
                                .findAny()))
                .toList();
    }

    static PeerNetworkBuilder node(int number, PeerNetwork... located) {
        return PeerNetwork.builder(Keys.identity(number), NETWORK, VERSION)
                .members(members(located))
                .limits(PATIENT)
                .protocol(SIGNING)
                .protocol(REQUESTS);
    }

    /** Moves the clock, and returns once the node's timer has seen the new time. Member 3 must be absent. */
    static void step(SteppedClock clock, PeerNetwork node, Duration duration) {
        CompletionStage<SendResult> probe = node.send(Keys.key(3), REQUESTS, Bytes.EMPTY);
        clock.advance(duration);
        assertThat(resultOf(probe)).isEqualTo(SendResult.TIMED_OUT);
    }

    static List<PublicKey> peersOf(PeerNetwork node) {
        return node.connectedPeers().stream().map(Peer::key).toList();
    }

    static void awaitLink(PeerNetwork first, PeerNetwork second) {
        await().until(() ->
                peersOf(first).contains(second.key()) && peersOf(second).contains(first.key()));
    }

    static Queue<Bytes> inbox(PeerNetwork node, Protocol protocol) {
        Queue<Bytes> inbox = new ConcurrentLinkedQueue<>();
        node.subscribe(protocol, (_, message) -> {
            inbox.add(message);
            return Receiver.DONE;
        });
        return inbox;
    }

    static <T> T resultOf(CompletionStage<T> stage) {
        return stage.toCompletableFuture().orTimeout(60, TimeUnit.SECONDS).join();
    }

    PeerNetwork start(PeerNetworkBuilder builder) throws IOException {
        return closeLater(builder.start());
    }

    Puppet connect(PeerNetwork node) throws IOException {
        return closeLater(new Puppet(node.address()));
    }

    /** Closes a node and keeps its port, so that those who go on dialling it reach nothing else. */
    void stop(PeerNetwork node) {
        node.close();
        await().ignoreException(BindException.class).until(() -> {
            Socket holder = closeLater(new Socket());
            holder.setReuseAddress(true);
            holder.bind(
                    new InetSocketAddress(node.address().host(), node.address().port()));
            return true;
        });
    }

    <T extends AutoCloseable> T closeLater(T resource) {
        open.add(resource);
        return resource;
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        for (AutoCloseable resource : open) {
            if (resource instanceof PeerNetwork node) {
                node.setMembers(List.of());
            }
        }
        for (AutoCloseable resource : open.reversed()) {
            resource.close();
        }
    }
}
