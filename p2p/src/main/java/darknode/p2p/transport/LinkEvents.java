package darknode.p2p.transport;

import darknode.base.curve.PublicKey;
import darknode.p2p.Peer;
import darknode.p2p.PeerListener;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Tells the log, the rest of the peer layer and the application what happens to links. */
final class LinkEvents {
    private static final Logger LOG = LoggerFactory.getLogger(LinkEvents.class);

    /** Something inside the peer layer that follows the links. */
    interface Watcher {
        default void connected(Peer peer) {}

        default void disconnected(PublicKey peer) {}

        /** Dialling this peer is of no use for so long. */
        default void stayAway(PublicKey peer, Duration pause) {}
    }

    private final PeerListener listener;
    private final List<Watcher> watchers = new ArrayList<>();

    LinkEvents(PeerListener listener) {
        this.listener = listener;
    }

    void watch(Watcher watcher) {
        watchers.add(watcher);
    }

    void connected(Peer peer) {
        LOG.debug("Linked to {} at {}", peer.key(), peer.address());
        watchers.forEach(watcher -> watcher.connected(peer));
        guard(() -> listener.connected(peer));
    }

    void disconnected(PublicKey peer) {
        LOG.debug("The link to {} closed", peer);
        watchers.forEach(watcher -> watcher.disconnected(peer));
        guard(() -> listener.disconnected(peer));
    }

    /** Strangers can make keys at will, so what concerns them stays out of the ordinary log. */
    void refused(PublicKey peer, boolean stranger, String reason, Duration pause) {
        LOG.atLevel(stranger ? Level.DEBUG : Level.WARN).log("No link to {}: {}", peer, reason);
        watchers.forEach(watcher -> watcher.stayAway(peer, pause));
        guard(() -> listener.refused(peer, reason));
    }

    private static void guard(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            LOG.error("The peer listener failed", e);
        }
    }
}
