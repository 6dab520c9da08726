package darknode.p2p.gossip;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.p2p.Limits;
import darknode.p2p.MemoryStore;
import darknode.p2p.overlay.Mesh;

/** A node in a {@link Mesh} that gossips, with a store of its own. */
record GossipNode(Mesh.Node node, MemoryStore store, Gossiper gossiper) {
    static GossipNode in(Mesh mesh, int number, MemoryStore store, Limits limits) {
        Mesh.Node node = mesh.node(number);
        return new GossipNode(node, store, node.serve(new Gossiper(node, store, limits, mesh.clock, mesh::execute)));
    }

    GossipNode withAntiEntropy(Mesh mesh) {
        node.serve(new AntiEntropy(node, gossiper, Limits.defaults(), mesh.clock, mesh.random));
        return this;
    }

    PublicKey key() {
        return node.self();
    }

    void publish(Bytes content) {
        gossiper.publish(store.put(content));
    }

    void send(GossipNode receiver, GossipMessage message) {
        node.send(receiver.key(), gossiper.protocol(), message.encode());
    }
}
