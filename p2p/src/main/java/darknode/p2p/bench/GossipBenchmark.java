package darknode.p2p.bench;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.p2p.ContentStore;
import darknode.p2p.Gossip;
import darknode.p2p.Limit;
import darknode.p2p.Limits;
import darknode.p2p.Member;
import darknode.p2p.PeerAddress;
import darknode.p2p.PeerNetwork;
import darknode.p2p.Protocol;
import darknode.p2p.Rate;
import darknode.p2p.Receiver;
import darknode.p2p.Version;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Spreads items through a full mesh in which some peers are dead. Half of those have stopped, so their links are
 * closed. The others hang with their links open, and go on being chosen for gossip.
 */
public final class GossipBenchmark {
    private static final Bytes32 NETWORK = Hashes.sha256(Bytes.utf8("gossip benchmark"));
    private static final Protocol HANG = Protocol.numbered(1);
    private static final int ITEM_SIZE = 1024;
    private static final int DIALS_AT_ONCE = 8;
    private static final Duration PUBLISH_PAUSE = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    /**
     * Gossip runs on the defaults. A hundred blacklists have to fit in one heap, and until the mesh is whole each
     * newcomer is a stranger from the same address.
     */
    private static final Limits LIMITS = Limits.defaults()
            .with(Limit.BLACKLIST_CAPACITY, 256)
            .with(Limit.OBSERVERS, PeerNetwork.MAX_MEMBERS)
            .with(Limit.OBSERVERS_PER_SOURCE, PeerNetwork.MAX_MEMBERS)
            .with(Limit.ATTEMPTS_PER_SOURCE, new Rate(1000, 1000))
            .with(Limit.HANDSHAKE_TIMEOUT, PATIENCE);

    /**
     * Latencies run from publishing an item to its arrival at each other live peer.
     *
     * @param announcements ids received by live peers; all but the first for each delivery are duplicates
     * @param contents items received by live peers; all but the first for each delivery are duplicates
     */
    public record Result(
            int peers,
            int dead,
            int messages,
            int messageBytes,
            long expected,
            long delivered,
            long medianMillis,
            long p99Millis,
            long maxMillis,
            long announcements,
            long duplicateAnnouncements,
            long contents,
            long duplicateContents,
            int bans) {
        public boolean isComplete() {
            return delivered == expected;
        }
    }

    private final SecureRandom random = new SecureRandom();
    private final List<PeerNetwork> networks = new ArrayList<>();
    private final List<Store> stores = new ArrayList<>();
    private final List<Socket> deadPorts = new ArrayList<>();
    private final AtomicInteger hanging = new AtomicInteger();
    private final CompletableFuture<Void> release = new CompletableFuture<>();
    private final Map<Bytes32, Long> publishedAt = new ConcurrentHashMap<>();
    private final Queue<Long> latencies = new ConcurrentLinkedQueue<>();

    private GossipBenchmark() {}

    /** A hundred messages among a hundred peers, thirty of them dead. */
    public static Result run() throws IOException, InterruptedException {
        return run(100, 30, 100);
    }

    /** Needs about {@code peers * peers} file descriptors. */
    public static Result run(int peers, int dead, int messages) throws IOException, InterruptedException {
        if (dead < 0 || peers - dead < 2 || peers > PeerNetwork.MAX_MEMBERS || messages < 1) {
            throw new IllegalArgumentException("the benchmark needs a message, two live peers, and at most "
                    + PeerNetwork.MAX_MEMBERS + " peers in all");
        }
        GossipBenchmark benchmark = new GossipBenchmark();
        try {
            benchmark.connect(peers);
            benchmark.kill(dead);
            return benchmark.measure(peers - dead, messages);
        } finally {
            benchmark.close();
        }
    }

    private void connect(int peers) throws IOException, InterruptedException {
        List<Member> members = new ArrayList<>();
        while (networks.size() < peers) {
            Store store = new Store();
            PeerNetwork network = PeerNetwork.builder(PrivateKey.random(random), NETWORK, new Version(1, 0, 0))
                    .protocol(HANG)
                    .gossip(store)
                    .limits(LIMITS)
                    .start();
            network.subscribe(HANG, (_, _) -> hang());
            networks.add(network);
            stores.add(store);
            dial(network, members);
            members.add(Member.at(network.key(), network.address()));
        }
        networks.forEach(network -> network.setMembers(members));
    }

    /**
     * A few at a time, and before the newcomer lists itself and so is dialled back. Thousands of handshakes in one
     * process would otherwise starve the JIT compiler, and run in the interpreter.
     */
    private static void dial(PeerNetwork newcomer, List<Member> earlier) throws IOException, InterruptedException {
        for (int linked = 0; linked < earlier.size(); linked += DIALS_AT_ONCE) {
            List<Member> some = earlier.subList(0, Math.min(earlier.size(), linked + DIALS_AT_ONCE));
            newcomer.setMembers(some);
            if (!await(() -> newcomer.connectedPeers().size() == some.size())) {
                throw new IOException("peer " + earlier.size() + " did not connect to the others; check `ulimit -n`");
            }
        }
    }

    private void kill(int dead) throws IOException, InterruptedException {
        List<PeerNetwork> victims = networks.subList(networks.size() - dead, networks.size());
        for (PeerNetwork stopped : victims.subList(0, dead / 2)) {
            stopped.close();
            // On a busy machine, closing can return before the port is free.
            if (!await(() -> holdPort(stopped.address()))) {
                throw new IOException("the port of a stopped peer stayed in use: " + stopped.address());
            }
        }
        for (PeerNetwork hung : victims.subList(dead / 2, dead)) {
            networks.getFirst().send(hung.key(), HANG, Bytes.EMPTY);
        }
        if (!await(() -> hanging.get() == dead - dead / 2)) {
            throw new IOException("some peers could not be told to hang");
        }
    }

    /** Blocks the peer's only thread, as a stopped process would. */
    private CompletionStage<Void> hang() {
        hanging.incrementAndGet();
        release.join();
        return Receiver.DONE;
    }

    /** The others go on dialling a stopped peer, and must not reach some other program that has taken its port. */
    private boolean holdPort(PeerAddress address) {
        Socket socket = new Socket();
        deadPorts.add(socket);
        try {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(address.host(), address.port()));
            return true;
        } catch (IOException _) {
            return false;
        }
    }

    private Result measure(int live, int messages) throws InterruptedException {
        for (int i = 0; i < messages; i++) {
            publish(random.nextInt(live));
            Thread.sleep(PUBLISH_PAUSE);
        }
        long expected = (long) messages * (live - 1);
        await(() -> latencies.size() >= expected);
        List<Long> sorted = latencies.stream().sorted().toList();
        List<Gossip.Traffic> traffic = networks.stream()
                .limit(live)
                .map(node -> node.gossip().traffic())
                .toList();
        return new Result(
                networks.size(),
                networks.size() - live,
                messages,
                ITEM_SIZE,
                expected,
                sorted.size(),
                percentile(sorted, 50),
                percentile(sorted, 99),
                percentile(sorted, 100),
                traffic.stream().mapToLong(Gossip.Traffic::announcements).sum(),
                traffic.stream()
                        .mapToLong(Gossip.Traffic::duplicateAnnouncements)
                        .sum(),
                traffic.stream().mapToLong(Gossip.Traffic::contents).sum(),
                traffic.stream().mapToLong(Gossip.Traffic::duplicateContents).sum(),
                networks.stream().mapToInt(PeerNetwork::blacklistSize).sum());
    }

    private void publish(int origin) {
        byte[] item = new byte[ITEM_SIZE];
        random.nextBytes(item);
        Bytes content = Bytes.of(item);
        Bytes32 id = Gossip.idOf(content);
        stores.get(origin).items.put(id, content);
        publishedAt.put(id, System.nanoTime());
        networks.get(origin).gossip().publish(id);
    }

    private void close() throws IOException {
        release.complete(null);
        // Peers redial one that closes. With no members left, none dials a port that has been given up.
        networks.forEach(network -> network.setMembers(List.of()));
        networks.forEach(PeerNetwork::close);
        for (Socket socket : deadPorts) {
            socket.close();
        }
    }

    private static long percentile(List<Long> sorted, int percent) {
        return sorted.isEmpty() ? 0 : TimeUnit.NANOSECONDS.toMillis(sorted.get((sorted.size() - 1) * percent / 100));
    }

    private static boolean await(BooleanSupplier condition) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                return false;
            }
            Thread.sleep(20);
        }
        return true;
    }

    private final class Store implements ContentStore {
        final Map<Bytes32, Bytes> items = new ConcurrentHashMap<>();

        @Override
        public void forEachId(Consumer<Bytes32> action) {
            items.keySet().forEach(action);
        }

        @Override
        public Optional<Bytes> load(Bytes32 id) {
            return Optional.ofNullable(items.get(id));
        }

        @Override
        public CompletionStage<Verdict> offer(Bytes32 id, Bytes content) {
            Long published = publishedAt.get(id);
            if (published == null) {
                return CompletableFuture.completedStage(Verdict.INVALID);
            }
            if (items.putIfAbsent(id, content) == null) {
                latencies.add(System.nanoTime() - published);
            }
            return CompletableFuture.completedStage(Verdict.ACCEPT);
        }
    }
}
