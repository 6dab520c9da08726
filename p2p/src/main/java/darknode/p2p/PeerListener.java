package darknode.p2p;

import darknode.base.curve.PublicKey;

/** Hears about links. It is called on the network's thread and must not block. */
public interface PeerListener {
    default void connected(Peer peer) {}

    default void disconnected(PublicKey peer) {}

    /** One side turned the other away: another network or version, a ban, or no room. The reason is safe to print. */
    default void refused(PublicKey peer, String reason) {}
}
