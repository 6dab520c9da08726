package darknode.node.exchange;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.node.config.HostPort;
import java.util.Optional;
import java.util.SequencedMap;

/** The peer layer as a member needs it. Nothing here blocks, and any message may be lost. */
public interface Peers {
    void send(PublicKey to, Channel channel, Bytes message);

    boolean isConnected(PublicKey peer);

    /** Replaces the peers that may use every channel. An address that is missing is for the peer layer to find. */
    void setMembers(SequencedMap<PublicKey, Optional<HostPort>> members);
}
