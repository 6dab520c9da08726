package darknode.p2p;

import darknode.base.curve.PublicKey;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Remembers what a listener was told. */
final class Events implements PeerListener {
    final List<Peer> connected = new CopyOnWriteArrayList<>();
    final List<PublicKey> disconnected = new CopyOnWriteArrayList<>();
    final List<String> refusals = new CopyOnWriteArrayList<>();

    @Override
    public void connected(Peer peer) {
        connected.add(peer);
    }

    @Override
    public void disconnected(PublicKey peer) {
        disconnected.add(peer);
    }

    @Override
    public void refused(PublicKey peer, String reason) {
        refusals.add(reason);
    }
}
