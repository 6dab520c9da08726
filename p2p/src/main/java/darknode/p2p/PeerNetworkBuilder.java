package darknode.p2p;

import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.p2p.transport.NettyPeerNetwork;
import darknode.p2p.transport.Setup;
import darknode.p2p.transport.SteadyClock;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/** Describes a {@link PeerNetwork} and starts it. */
public final class PeerNetworkBuilder {
    private final PrivateKey identity;
    private final Bytes32 networkId;
    private final Version applicationVersion;
    private final Map<Integer, Protocol> protocols = new TreeMap<>();
    private PeerAddress listenAddress = new PeerAddress("127.0.0.1", 0);
    private Optional<PeerAddress> advertisedAddress = Optional.empty();
    private List<Member> members = List.of();
    private List<PeerAddress> bootstrap = List.of();
    private Limits limits = Limits.defaults();
    private Optional<Path> stateDirectory = Optional.empty();
    private Optional<ContentStore> store = Optional.empty();
    private PeerListener listener = new PeerListener() {};
    private InstantSource clock = new SteadyClock();
    private RandomGenerator random = new SecureRandom();

    PeerNetworkBuilder(PrivateKey identity, Bytes32 networkId, Version applicationVersion) {
        this.identity = identity;
        this.networkId = networkId;
        this.applicationVersion = applicationVersion;
    }

    /** Port 0 takes a free port. The default is a free port on loopback. */
    public PeerNetworkBuilder listenOn(PeerAddress address) {
        listenAddress = address;
        return this;
    }

    /** Where others can reach this node, if not where it listens. Port 0 stands for the bound port. */
    public PeerNetworkBuilder advertise(PeerAddress address) {
        advertisedAddress = Optional.of(address);
        return this;
    }

    public PeerNetworkBuilder members(Collection<Member> members) {
        this.members = List.copyOf(members);
        return this;
    }

    /** Nodes to ask for the members' addresses. They are dialled while no member is connected. */
    public PeerNetworkBuilder bootstrap(Collection<PeerAddress> addresses) {
        bootstrap = List.copyOf(addresses);
        return this;
    }

    public PeerNetworkBuilder protocol(Protocol protocol) {
        if (protocol.number() > Protocol.LAST_APPLICATION_NUMBER) {
            throw new IllegalArgumentException("protocol " + protocol.number() + " belongs to the peer layer");
        }
        if (protocols.putIfAbsent(protocol.number(), protocol) != null) {
            throw new IllegalArgumentException("two protocols are numbered " + protocol.number());
        }
        return this;
    }

    /** Turns on gossip and anti-entropy. */
    public PeerNetworkBuilder gossip(ContentStore store) {
        this.store = Optional.of(store);
        return this;
    }

    public PeerNetworkBuilder limits(Limits limits) {
        this.limits = limits;
        return this;
    }

    /** Where the blacklist and the address record's sequence number survive a restart. It is created if missing. */
    public PeerNetworkBuilder stateDirectory(Path directory) {
        stateDirectory = Optional.of(directory);
        return this;
    }

    public PeerNetworkBuilder listener(PeerListener listener) {
        this.listener = listener;
        return this;
    }

    /** The default is the time of day at the start, moved on by a timer that never jumps. */
    public PeerNetworkBuilder clock(InstantSource clock) {
        this.clock = clock;
        return this;
    }

    /** For jitter, sampling and salts. TLS always uses the platform's secure source. */
    public PeerNetworkBuilder random(RandomGenerator random) {
        this.random = random;
        return this;
    }

    /**
     * Listens, and starts to dial.
     *
     * @throws IOException if the address cannot be bound or the state directory cannot be made
     */
    public PeerNetwork start() throws IOException {
        return NettyPeerNetwork.start(new Setup(
                identity,
                networkId,
                applicationVersion,
                listenAddress,
                advertisedAddress,
                members,
                bootstrap,
                List.copyOf(protocols.values()),
                store,
                limits,
                stateDirectory,
                listener,
                clock,
                random));
    }
}
