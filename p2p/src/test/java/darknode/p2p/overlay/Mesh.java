package darknode.p2p.overlay;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.SteppedClock;
import darknode.base.curve.PublicKey;
import darknode.p2p.Keys;
import darknode.p2p.Protocol;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Services joined in memory, on one thread and a stepped clock. Nodes 0 to 99 are the members. */
public final class Mesh {
    private static final Duration TICK = Duration.ofMillis(50);
    private static final Set<PublicKey> MEMBERS =
            IntStream.range(0, 100).mapToObj(Keys::key).collect(Collectors.toSet());

    public final SteppedClock clock = new SteppedClock();
    public final RandomGenerator random = new SplittableRandom(1);
    public final List<Sent> log = new ArrayList<>();

    private final Map<PublicKey, Node> nodes = new LinkedHashMap<>();
    private final Deque<Runnable> tasks = new ArrayDeque<>();

    public record Sent(PublicKey from, PublicKey to, int protocol, Bytes message) {}

    /** One node's view. A hung node keeps its links and does nothing. */
    public final class Node implements Neighbours {
        public final Map<PublicKey, String> punished = new HashMap<>();
        public boolean hung;

        private final PublicKey key;
        private final Map<Integer, Service> services = new TreeMap<>();
        private final Set<PublicKey> links = new HashSet<>();
        private final Subnet<PublicKey> members = new Subnet<>(random);
        private final Subnet<PublicKey> observers = new Subnet<>(random);

        private Node(PublicKey key) {
            this.key = key;
        }

        public <T extends Service> T serve(T service) {
            services.put(service.protocol().number(), service);
            return service;
        }

        @Override
        public PublicKey self() {
            return key;
        }

        @Override
        public boolean isMember(PublicKey peer) {
            return MEMBERS.contains(peer);
        }

        @Override
        public Subnet<PublicKey> connectedMembers() {
            return members;
        }

        @Override
        public Subnet<PublicKey> connectedObservers() {
            return observers;
        }

        @Override
        public void send(PublicKey peer, Protocol protocol, Bytes message) {
            assertThat(message.size()).isLessThanOrEqualTo(protocol.maxSize());
            log.add(new Sent(key, peer, protocol.number(), message));
            Node receiver = nodes.get(peer);
            execute(() -> {
                Service service = receiver.services.get(protocol.number());
                if (links.contains(peer) && !receiver.hung && service != null) {
                    service.receive(key, message);
                }
            });
        }

        @Override
        public void punish(PublicKey peer, String reason) {
            punished.put(peer, reason);
        }

        private void connected(PublicKey peer) {
            links.add(peer);
            (isMember(peer) ? members : observers).add(peer);
            services.values().forEach(service -> service.connected(peer));
        }

        private void disconnected(PublicKey peer) {
            links.remove(peer);
            (isMember(peer) ? members : observers).remove(peer);
            services.values().forEach(service -> service.disconnected(peer));
        }
    }

    /** A second node with the same number takes the place of the first, as after a restart. */
    public Node node(int number) {
        Node node = new Node(Keys.key(number));
        Node previous = nodes.put(node.key, node);
        if (previous != null) {
            List.copyOf(previous.links).forEach(peer -> unlink(previous, nodes.get(peer)));
        }
        return node;
    }

    public void link(Node first, Node second) {
        first.connected(second.key);
        second.connected(first.key);
    }

    public void unlink(Node first, Node second) {
        first.disconnected(second.key);
        second.disconnected(first.key);
    }

    public void execute(Runnable task) {
        tasks.add(task);
    }

    /** Delivers messages until none is left. No time passes. */
    public void settle() {
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
    }

    public void run(Duration duration) {
        settle();
        for (long left = duration.dividedBy(TICK); left > 0; left--) {
            clock.advance(TICK);
            nodes.values().stream()
                    .filter(node -> !node.hung)
                    .forEach(node -> node.services.values().forEach(Service::tick));
            settle();
        }
    }
}
