package darknode.node.exchange;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.node.config.HostPort;
import darknode.node.network.Registry;
import darknode.node.runtime.Turns;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;

/** Sends only after the current turn is on disk, so a node never announces what a crash could make it forget. */
public final class Outbox {
    private final PublicKey self;
    private final Registry registry;
    private final Peers peers;
    private final Turns turns;
    private List<PublicKey> circle;

    public Outbox(PublicKey self, Registry registry, Peers peers, Turns turns) {
        this.self = self;
        this.registry = registry;
        this.peers = peers;
        this.turns = turns;
        this.circle = registry.committee().members();
    }

    public PublicKey self() {
        return self;
    }

    public void send(PublicKey to, Channel channel, Bytes message) {
        turns.afterCommit(() -> peers.send(to, channel, message));
    }

    public void send(PublicKey to, Note note) {
        send(to, Channel.NOTES, note.encode());
    }

    /** Names the sitting members and those who are about to be, each with the address on its card if that is known. */
    public void setCircle(SequencedMap<PublicKey, Optional<HostPort>> members) {
        circle = List.copyOf(members.keySet());
        turns.afterCommit(() -> peers.setMembers(members));
    }

    public boolean isInCircle(PublicKey peer) {
        return circle.contains(peer);
    }

    /** Those who are about to be members hear it too, so that they can take over at once. */
    public void sendToMembers(Note note) {
        Bytes encoded = note.encode();
        reachable(circle).forEach(member -> send(member, Channel.NOTES, encoded));
    }

    /** The other sitting members to which there is a link now. */
    public List<PublicKey> reachableMembers() {
        return reachable(registry.committee().members());
    }

    public List<PublicKey> reachable(List<PublicKey> members) {
        return members.stream()
                .filter(member -> !member.equals(self) && peers.isConnected(member))
                .toList();
    }
}
