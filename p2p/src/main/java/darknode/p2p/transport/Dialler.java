package darknode.p2p.transport;

import darknode.base.curve.PublicKey;
import darknode.p2p.Limit;
import darknode.p2p.Peer;
import darknode.p2p.PeerAddress;
import darknode.p2p.admission.Passes;
import darknode.p2p.discovery.Discovery;
import darknode.p2p.wire.Notice;
import darknode.p2p.wire.NoticeDecoder;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps dialling every member that is not connected, and the bootstrap addresses while no member is. */
final class Dialler implements LinkEvents.Watcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dialler.class);

    private sealed interface Target {}

    private record ToMember(PublicKey key) implements Target {}

    private record ToBootstrap(PeerAddress address) implements Target {}

    private final Setup setup;
    private final NetworkThread thread;
    private final Connections connections;
    private final Switchboard switchboard;
    private final Discovery discovery;
    private final Passes passes;
    private final Tls tls;
    private final DialSchedule<Target> schedule;
    private final Set<Attempt> attempts = new HashSet<>();
    /** Who last answered at each bootstrap address, so that its ban is honoured under either name. */
    private final Map<PeerAddress, PublicKey> bootstrapKeys = new HashMap<>();
    /** Who a notice said is at each bootstrap address. Unproven, so it only decides whom a pass is made out to. */
    private final Map<PeerAddress, PublicKey> claimedKeys = new HashMap<>();

    /** The members without a link. Looking only at these keeps the timer cheap in a large network. */
    private final Set<PublicKey> absent = new HashSet<>();

    private Set<PublicKey> members = Set.of();
    private List<PeerAddress> bootstrap;

    Dialler(
            Setup setup,
            NetworkThread thread,
            Connections connections,
            Switchboard switchboard,
            Discovery discovery,
            Passes passes,
            Tls tls) {
        this.setup = setup;
        this.bootstrap = setup.bootstrap();
        this.thread = thread;
        this.connections = connections;
        this.switchboard = switchboard;
        this.discovery = discovery;
        this.passes = passes;
        this.tls = tls;
        this.schedule = new DialSchedule<>(setup.limits(), setup.clock(), setup.random());
    }

    void setMembers(Set<PublicKey> members) {
        this.members = members;
        absent.clear();
        members.stream().filter(key -> !switchboard.isLinked(key)).forEach(absent::add);
        Set<Target> targets = new HashSet<>();
        members.forEach(key -> targets.add(new ToMember(key)));
        bootstrap.forEach(address -> targets.add(new ToBootstrap(address)));
        schedule.setTargets(targets);
        attempts.stream()
                .filter(attempt -> !targets.contains(attempt.target))
                .toList()
                .forEach(Attempt::cancel);
    }

    void setBootstrap(List<PeerAddress> addresses) {
        bootstrap = addresses;
        bootstrapKeys.keySet().retainAll(addresses);
        claimedKeys.keySet().retainAll(addresses);
        setMembers(members);
    }

    void tick() {
        for (PublicKey key : absent) {
            if (schedule.isDue(new ToMember(key)) && switchboard.wouldLink(key)) {
                dial(new ToMember(key), discovery.addressesOf(key));
            }
        }
        if (switchboard.connectedMembers().isEmpty()) {
            bootstrap.stream()
                    .filter(address -> schedule.isDue(new ToBootstrap(address)) && isWorthDialling(address))
                    .forEach(address -> dial(new ToBootstrap(address), List.of(address)));
        }
    }

    void close() {
        members = Set.of();
        schedule.setTargets(Set.of());
        List.copyOf(attempts).forEach(Attempt::cancel);
    }

    @Override
    public void connected(Peer peer) {
        absent.remove(peer.key());
        if (peer.inbound()) {
            schedule.resume(new ToMember(peer.key()));
        }
    }

    @Override
    public void disconnected(PublicKey peer) {
        if (members.contains(peer)) {
            absent.add(peer);
        }
    }

    @Override
    public void stayAway(PublicKey peer, Duration pause) {
        schedule.pause(new ToMember(peer), pause);
        bootstrapKeys.forEach((address, key) -> {
            if (key.equals(peer)) {
                schedule.pause(new ToBootstrap(address), pause);
            }
        });
    }

    /** Not if the address is being dialled anyway as a member's. */
    private boolean isWorthDialling(PeerAddress address) {
        PublicKey known = bootstrapKeys.get(address);
        if (known != null) {
            return switchboard.wouldLink(known) && !discovery.addressesOf(known).contains(address);
        }
        return members.stream().noneMatch(key -> discovery.addressesOf(key).contains(address));
    }

    private void dial(Target target, List<PeerAddress> addresses) {
        if (!addresses.isEmpty()) {
            new Attempt(target, addresses.get(Math.floorMod(schedule.start(target), addresses.size()))).start();
        }
    }

    /** One connection, from looking up its host to its close. */
    private final class Attempt implements Handshake.Owner {
        final Target target;
        final PeerAddress address;
        final Connection connection;
        boolean linked;

        Attempt(Target target, PeerAddress address) {
            this.target = target;
            this.address = address;
            this.connection = openSocket(target);
        }

        void start() {
            attempts.add(this);
            connection.expireAt(connections.handshakeDeadline(), connection::abort);
            connection.onClose(() -> {
                attempts.remove(this);
                schedule.ended(target, linked);
            });
            // Looking up a name blocks, and one member's broken name must not hold up the others.
            Thread.startVirtualThread(() -> {
                InetSocketAddress resolved = new InetSocketAddress(address.host(), address.port());
                thread.execute(() -> connect(resolved));
            });
        }

        void cancel() {
            if (!linked) {
                connection.abort();
            }
        }

        @Override
        public boolean identified(PublicKey key) {
            if (bootstrap.contains(address)) {
                bootstrapKeys.put(address, key);
            }
            if (target instanceof ToMember(PublicKey expected) && !expected.equals(key)) {
                LOG.warn("Expected the member {} at {}, but found {}", expected, address, key);
                schedule.pause(target, setup.limits().get(Limit.LONGEST_REDIAL));
                return false;
            }
            return true;
        }

        @Override
        public void offended(String reason) {
            LOG.debug("No peer answered at {}: {}", address, reason);
        }

        @Override
        public void linked() {
            linked = true;
        }

        private void connect(InetSocketAddress resolved) {
            if (connection.isEnding() || resolved.isUnresolved()) {
                connection.abort();
                return;
            }
            connection.channel().connect(resolved).addListener(result -> {
                if (result.isSuccess()) {
                    greet();
                } else {
                    connection.abort();
                }
            });
        }

        private void greet() {
            Optional<String> pass = expectedKey().flatMap(passes::issue);
            connection
                    .channel()
                    .pipeline()
                    .addLast(new Handshake(connection, switchboard, setup.identity(), this))
                    .addBefore(Connections.FRAMES, null, new NoticeDecoder(this::onNotice))
                    .addBefore(
                            Connections.FRAMES,
                            null,
                            tls.dialler(connection.channel().alloc(), pass));
        }

        private Optional<PublicKey> expectedKey() {
            return target instanceof ToMember(PublicKey key)
                    ? Optional.of(key)
                    : Optional.ofNullable(claimedKeys.get(address));
        }

        private void onNotice(Notice notice) {
            boolean betweenMembers = members.contains(switchboard.self()) && members.contains(notice.listener());
            if (betweenMembers
                    && target instanceof ToBootstrap
                    && claimedKeys.put(address, notice.listener()) == null) {
                LOG.debug("{} turned this node away; the next attempt will show a pass", address);
            } else if (notice.ban().isPositive()) {
                boolean doubtful =
                        members.contains(switchboard.self()) && expectedKey().isPresent();
                Duration pause = schedule.honourBan(target, notice.ban(), doubtful);
                LOG.warn("{} has banned this node's address; waiting {} s", address, pause.toSeconds());
            }
            connection.abort();
        }
    }

    private Connection openSocket(Target target) {
        try {
            NioSocketChannel channel = new NioSocketChannel();
            channel.config().setConnectTimeoutMillis(0);
            var _ = thread.loop().register(channel);
            return connections.open(channel, false);
        } catch (RuntimeException e) {
            // Most likely the process is out of file descriptors.
            schedule.ended(target, false);
            throw e;
        }
    }
}
