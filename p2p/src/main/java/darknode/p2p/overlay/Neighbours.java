package darknode.p2p.overlay;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.p2p.Protocol;
import java.util.List;

/** The connected peers. No method calls back into a service before it returns. */
public interface Neighbours {
    PublicKey self();

    /** Whether the application lists the key, connected or not. */
    boolean isMember(PublicKey key);

    Subnet<PublicKey> connectedMembers();

    Subnet<PublicKey> connectedObservers();

    /** Best effort, and only over the present link: the message is dropped with it. */
    void send(PublicKey peer, Protocol protocol, Bytes message);

    void punish(PublicKey peer, String reason);

    /** Sends to so many random members, and as many observers, passing over the peer that the news came from. */
    default void spread(Protocol protocol, Bytes message, int fanOut, PublicKey source) {
        for (Subnet<PublicKey> subnet : List.of(connectedMembers(), connectedObservers())) {
            subnet.sample(fanOut + 1).stream()
                    .filter(peer -> !peer.equals(source))
                    .limit(fanOut)
                    .forEach(peer -> send(peer, protocol, message));
        }
    }
}
