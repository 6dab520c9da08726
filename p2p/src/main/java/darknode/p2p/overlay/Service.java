package darknode.p2p.overlay;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.p2p.Protocol;

/** One of the peer layer's own protocols. All calls come from one thread. */
public interface Service {
    Protocol protocol();

    /** A {@link DecodeException} from here bans the sender. */
    void receive(PublicKey sender, Bytes message);

    /** Called many times a second. */
    void tick();

    default void connected(PublicKey peer) {}

    default void disconnected(PublicKey peer) {}
}
