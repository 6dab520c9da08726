package darknode.node.exchange;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.node.network.Registry;
import darknode.node.runtime.Turns;
import java.util.List;

/** Sends only after the current turn is on disk, so a node never announces what a crash could make it forget. */
public final class Outbox {
    private final PublicKey self;
    private final Registry registry;
    private final Peers peers;
    private final Turns turns;

    public Outbox(PublicKey self, Registry registry, Peers peers, Turns turns) {
        this.self = self;
        this.registry = registry;
        this.peers = peers;
        this.turns = turns;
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

    public void sendToMembers(Note note) {
        Bytes encoded = note.encode();
        reachableMembers().forEach(member -> send(member, Channel.NOTES, encoded));
    }

    /** The other members to which there is a link now. */
    public List<PublicKey> reachableMembers() {
        return registry.committee().members().stream()
                .filter(member -> !member.equals(self) && peers.isConnected(member))
                .toList();
    }
}
