package darknode.node.daemon;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.node.config.HostPort;
import darknode.node.config.NodeConfig;
import darknode.node.config.Setup;
import darknode.node.exchange.Channel;
import darknode.node.exchange.Peers;
import darknode.node.gateways.Gossip;
import darknode.node.gateways.Registration;
import darknode.node.peers.AddressBook;
import darknode.node.peers.Pings;
import darknode.p2p.ContentStore;
import darknode.p2p.Peer;
import darknode.p2p.PeerListener;
import darknode.p2p.PeerNetwork;
import darknode.p2p.PeerNetworkBuilder;
import darknode.p2p.Priority;
import darknode.p2p.Protocol;
import darknode.p2p.Version;
import java.io.IOException;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The peer layer, set up for a node's three channels and its gossip. */
final class PeerLinks implements Peers, Gossip, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PeerLinks.class);
    /** Of the messages on the channels. It is not the software's version. */
    private static final Version MESSAGES = Version.parse("1.0.0");
    // Twice the largest binding, and above the dealings of a hundred members.
    private static final int MAX_SIGNING_BYTES = 4 << 20;
    private static final int MAX_NOTE_BYTES = 1 << 20;
    private static final Protocol KEY_GENERATION = urgent(1);
    private static final Protocol SIGNING = urgent(2);
    private static final Protocol NOTES = Protocol.numbered(3).withMaxSize(MAX_NOTE_BYTES);

    private final Set<PublicKey> connected = ConcurrentHashMap.newKeySet();
    private final AddressBook addresses;
    private final PeerNetwork network;

    /** Says whether a message was well-formed, once it has been dealt with. */
    interface Inbox {
        CompletableFuture<Boolean> receive(PublicKey from, Channel channel, Bytes message);
    }

    PeerLinks(Setup setup, AddressBook addresses, PrivateKey identity, ContentStore content) throws IOException {
        this.addresses = addresses;
        NodeConfig.Peers peers = setup.config().peers();
        PeerNetworkBuilder builder = PeerNetwork.builder(
                        identity, setup.manifest().id(), MESSAGES)
                .listenOn(AddressBook.dial(peers.listen()))
                .members(addresses.members())
                .bootstrap(addresses.bootstrap())
                .protocol(KEY_GENERATION)
                .protocol(SIGNING)
                .protocol(NOTES)
                .protocol(Pings.PROTOCOL)
                .gossip(content)
                .limits(peers.limits())
                .stateDirectory(setup.config().dataFolder().resolve("peers"))
                .listener(new Presence());
        setup.advertised(identity.publicKey()).map(AddressBook::dial).ifPresent(builder::advertise);
        network = builder.start();
    }

    PeerNetwork network() {
        return network;
    }

    void deliverTo(Inbox inbox) {
        for (Channel channel : Channel.values()) {
            network.subscribe(
                    protocol(channel),
                    (from, message) -> inbox.receive(from, channel, message).thenAccept(wellFormed -> {
                        if (!wellFormed) {
                            network.reportInvalid(from, "it sent a malformed message");
                        }
                    }));
        }
    }

    // Whoever needs a message repeats it, so none is queued for a peer that is away.
    @Override
    public void send(PublicKey to, Channel channel, Bytes message) {
        if (isConnected(to)) {
            network.send(to, protocol(channel), message);
        }
    }

    @Override
    public boolean isConnected(PublicKey peer) {
        return connected.contains(peer);
    }

    @Override
    public void setMembers(SequencedMap<PublicKey, Optional<HostPort>> members) {
        addresses.setMembers(members, network);
    }

    @Override
    public void added(Registration registration) {
        network.gossip().publish(registration.id());
    }

    @Override
    public void removed(Bytes32 id) {
        network.gossip().removed(id);
    }

    @Override
    public void close() {
        network.close();
    }

    private static Protocol protocol(Channel channel) {
        return switch (channel) {
            case KEY_GENERATION -> KEY_GENERATION;
            case SIGNING -> SIGNING;
            case NOTES -> NOTES;
        };
    }

    private static Protocol urgent(int number) {
        return Protocol.numbered(number)
                .withPriority(Priority.URGENT)
                .withMaxSize(MAX_SIGNING_BYTES)
                .forMembersOnly();
    }

    private final class Presence implements PeerListener {
        @Override
        public void connected(Peer peer) {
            if (connected.add(peer.key()) && peer.member()) {
                LOG.info("Member {} is connected", peer.key());
            }
        }

        @Override
        public void disconnected(PublicKey peer) {
            connected.remove(peer);
        }
    }
}
