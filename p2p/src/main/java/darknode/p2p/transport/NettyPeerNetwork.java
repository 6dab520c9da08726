package darknode.p2p.transport;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.curve.PublicKey;
import darknode.p2p.Ban;
import darknode.p2p.ContentStore;
import darknode.p2p.Gossip;
import darknode.p2p.Member;
import darknode.p2p.Offender;
import darknode.p2p.Peer;
import darknode.p2p.PeerAddress;
import darknode.p2p.PeerNetwork;
import darknode.p2p.Protocol;
import darknode.p2p.Receiver;
import darknode.p2p.SendResult;
import darknode.p2p.Subscription;
import darknode.p2p.admission.Blacklist;
import darknode.p2p.admission.Passes;
import darknode.p2p.discovery.Discovery;
import darknode.p2p.gossip.AntiEntropy;
import darknode.p2p.gossip.Gossiper;
import darknode.p2p.overlay.Service;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/** Wires the parts together, and carries the application's calls to them. Any thread may call it. */
public final class NettyPeerNetwork implements PeerNetwork {
    /** The grain of every timeout. Messages and credit do not wait for it. */
    private static final long TICK_MILLIS = 250;

    private static final long SAVE_MILLIS = 1000;
    private static final Duration LONGEST_MANUAL_BAN = Duration.ofDays(36_500);

    private final Setup setup;
    private final StateFiles files;
    private final NetworkThread thread;
    private final Blacklist blacklist;
    private final Passes passes;
    private final Connections connections;
    private final LinkEvents events;
    private final Switchboard switchboard;
    private final Discovery discovery;
    private final Dialler dialler;
    private final Acceptor acceptor;
    private final Optional<ThreadedGossip> gossip;
    private final List<Service> services = new ArrayList<>();
    private final ScheduledExecutorService saver =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("p2p-save", true));
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile PeerAddress address;

    private NettyPeerNetwork(Setup setup, NetworkThread thread) throws IOException {
        this.setup = setup;
        this.thread = thread;
        address = setup.listenAddress();
        files = new StateFiles(setup.stateDirectory());
        blacklist = new Blacklist(setup.limits(), setup.clock(), setup.random());
        files.restore(blacklist);
        passes = new Passes(setup.identity(), setup.networkId(), setup.clock());
        connections = new Connections(setup);
        events = new LinkEvents(setup.listener());
        switchboard = new Switchboard(setup, thread, blacklist, events);
        discovery =
                new Discovery(setup.identity(), setup.networkId(), switchboard, files, setup.limits(), setup.clock());
        Tls tls = new Tls(handshakeThread());
        dialler = new Dialler(setup, thread, connections, switchboard, discovery, passes, tls);
        acceptor = new Acceptor(setup, connections, switchboard, blacklist, passes, tls);
        events.watch(dialler);
        serve(discovery);
        gossip = setup.store().map(this::serveGossip);
    }

    public static PeerNetwork start(Setup setup) throws IOException {
        NetworkThread thread = new NetworkThread();
        try {
            NettyPeerNetwork network = new NettyPeerNetwork(setup, thread);
            network.setMembers(setup.members());
            network.listen();
            return network;
        } catch (IOException | RuntimeException e) {
            thread.stop(() -> {});
            throw e;
        }
    }

    @Override
    public PublicKey key() {
        return switchboard.self();
    }

    @Override
    public PeerAddress address() {
        return address;
    }

    @Override
    public void setMembers(Collection<Member> members) {
        Map<PublicKey, Member> byKey = index(members);
        switchboard.expect(byKey.keySet());
        thread.execute(() -> {
            passes.setMembers(byKey.keySet());
            switchboard.setMembers(byKey.keySet());
            discovery.setMembers(byKey);
            dialler.setMembers(byKey.keySet());
        });
    }

    @Override
    public void setBootstrap(Collection<PeerAddress> addresses) {
        List<PeerAddress> copy = List.copyOf(addresses);
        thread.execute(() -> dialler.setBootstrap(copy));
    }

    @Override
    public Subscription subscribe(Protocol protocol, Receiver receiver) {
        requireRegistered(protocol);
        return switchboard.subscribers().add(protocol, receiver);
    }

    @Override
    public CompletionStage<SendResult> send(PublicKey peer, Protocol protocol, Bytes message) {
        requireRegistered(protocol);
        if (closed.get()) {
            return CompletableFuture.completedFuture(SendResult.CLOSED);
        }
        if (message.size() > protocol.maxSize()) {
            return CompletableFuture.completedFuture(SendResult.REFUSED);
        }
        return switchboard.enqueue(peer, protocol, message);
    }

    @Override
    public void reportInvalid(PublicKey peer, String reason) {
        thread.executeOrRun(() -> switchboard.punish(peer, reason));
    }

    @Override
    public Gossip gossip() {
        return gossip.orElseThrow(() -> new IllegalStateException("the network was built without a content store"));
    }

    @Override
    public List<Peer> connectedPeers() {
        return switchboard.connectedPeers();
    }

    @Override
    public void ban(Offender offender, Duration duration) {
        if (!duration.isPositive() || duration.compareTo(LONGEST_MANUAL_BAN) > 0) {
            throw new IllegalArgumentException("a ban lasts more than no time and at most 100 years, not " + duration);
        }
        Duration timeLeft = blacklist.ban(offender, duration);
        thread.execute(() -> switchboard.expel(offender, timeLeft));
    }

    @Override
    public boolean unban(Offender offender) {
        return blacklist.lift(offender);
    }

    @Override
    public List<Ban> bans() {
        return blacklist.list();
    }

    @Override
    public int blacklistSize() {
        return blacklist.size();
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        thread.stop(() -> {
            dialler.close();
            connections.close();
            switchboard.close();
        });
        gossip.ifPresent(ThreadedGossip::close);
        saver.shutdown();
        files.save(blacklist);
    }

    private void listen() throws IOException {
        InetSocketAddress local = new InetSocketAddress(address.host(), address.port());
        if (local.isUnresolved()) {
            throw new IOException("cannot listen for peers on " + address + ": the host is unknown");
        }
        ChannelFuture bound = new ServerBootstrap()
                .group(thread.loop())
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childHandler(acceptor)
                .bind(local)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(
                    "cannot listen for peers on " + address + ": "
                            + bound.cause().getMessage(),
                    bound.cause());
        }
        int port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
        address = new PeerAddress(address.host(), port);
        setup.advertisedAddress()
                .map(given -> given.port() == 0 ? new PeerAddress(given.host(), port) : given)
                .or(() -> Optional.of(address).filter(_ -> !local.getAddress().isAnyLocalAddress()))
                .ifPresent(advertised -> thread.execute(() -> discovery.advertise(advertised)));
        thread.repeat(this::tick, TICK_MILLIS);
        var _ = saver.scheduleWithFixedDelay(
                () -> files.save(blacklist), SAVE_MILLIS, SAVE_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void tick() {
        connections.tick();
        switchboard.tick();
        services.forEach(Service::tick);
        dialler.tick();
    }

    private ThreadedGossip serveGossip(ContentStore store) {
        Gossiper gossiper = new Gossiper(switchboard, store, setup.limits(), setup.clock(), thread);
        serve(gossiper);
        serve(new AntiEntropy(switchboard, gossiper, setup.limits(), setup.clock(), setup.random()));
        return new ThreadedGossip(gossiper, thread);
    }

    private void serve(Service service) {
        services.add(service);
        switchboard.addProtocol(service.protocol());
        switchboard.subscribers().add(service.protocol(), (sender, message) -> {
            try {
                service.receive(sender, message);
            } catch (DecodeException e) {
                switchboard.punish(sender, "it sent a malformed message: " + e.getMessage());
            }
            return Receiver.DONE;
        });
        events.watch(new LinkEvents.Watcher() {
            @Override
            public void connected(Peer peer) {
                service.connected(peer.key());
            }

            @Override
            public void disconnected(PublicKey peer) {
                service.disconnected(peer);
            }
        });
    }

    private void requireRegistered(Protocol protocol) {
        if (!setup.protocols().contains(protocol)) {
            throw new IllegalArgumentException("protocol " + protocol.number() + " was not given to the builder");
        }
    }

    private static Map<PublicKey, Member> index(Collection<Member> members) {
        if (members.size() > MAX_MEMBERS) {
            throw new IllegalArgumentException("there can be " + MAX_MEMBERS + " members, not " + members.size());
        }
        return members.stream().collect(Collectors.toUnmodifiableMap(Member::key, member -> member, (twice, _) -> {
            throw new IllegalArgumentException("the member " + twice.key() + " is listed twice");
        }));
    }

    /** It ends by itself when idle. Admission bounds its queue. */
    private static Executor handshakeThread() {
        return new ThreadPoolExecutor(
                0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), new DefaultThreadFactory("p2p-tls", true));
    }
}
