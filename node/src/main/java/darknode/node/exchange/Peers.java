package darknode.node.exchange;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;

/** The peer layer as a member needs it. Nothing here blocks, and any message may be lost. */
public interface Peers {
    void send(PublicKey to, Channel channel, Bytes message);

    boolean isConnected(PublicKey peer);
}
