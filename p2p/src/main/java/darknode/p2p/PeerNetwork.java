package darknode.p2p;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletionStage;

/**
 * One node's place in a peer-to-peer network. It keeps an authenticated link to every member, and takes links from a
 * bounded number of observers. Any thread may call it, and only {@link #close} blocks.
 *
 * {@snippet :
 * Protocol chat = Protocol.numbered(1).forMembersOnly();
 * PeerNetwork network = PeerNetwork.builder(identity, networkId, Version.parse("1.0.0"))
 *         .listenOn(PeerAddress.parse("0.0.0.0:18514"))
 *         .members(members)
 *         .protocol(chat)
 *         .start();
 * network.subscribe(chat, (sender, message) -> CompletableFuture.runAsync(() -> handle(sender, message), worker));
 * network.send(friend, chat, Bytes.utf8("hello"));
 * }
 */
public interface PeerNetwork extends AutoCloseable {
    /** Address records for all members are compared in one message. */
    int MAX_MEMBERS = 1024;

    /** Nodes connect only if their network ids are equal and their application versions compatible. */
    static PeerNetworkBuilder builder(PrivateKey identity, Bytes32 networkId, Version applicationVersion) {
        return new PeerNetworkBuilder(identity, networkId, applicationVersion);
    }

    PublicKey key();

    /** Where this node listens, with the port that was really bound. */
    PeerAddress address();

    /** Replaces the members. This node is one if it is listed, and an observer if not. */
    void setMembers(Collection<Member> members);

    /** Replaces the addresses that are dialled while no member is connected. */
    void setBootstrap(Collection<PeerAddress> addresses);

    /** Every subscriber gets every message. Until a protocol has one, its messages wait at their senders. */
    Subscription subscribe(Protocol protocol, Receiver receiver);

    /**
     * Queues a message, also while the peer is being dialled. The stage never fails, and usually completes on the
     * network's thread. Cancelling its future withdraws a message that is still queued.
     */
    CompletionStage<SendResult> send(PublicKey peer, Protocol protocol, Bytes message);

    /** Disconnects and bans a peer that sent what no honest peer would. */
    void reportInvalid(PublicKey peer, String reason);

    /** Available if the builder was given a content store. */
    Gossip gossip();

    List<Peer> connectedPeers();

    /** Disconnects and bans. A ban on an address does not touch members. */
    void ban(Offender offender, Duration duration);

    /** Returns whether there was a ban to lift. */
    boolean unban(Offender offender);

    /** The bans in force, least recently seen first. */
    List<Ban> bans();

    int blacklistSize();

    /** Closes every connection and saves the blacklist, within about two seconds. */
    @Override
    void close();
}
