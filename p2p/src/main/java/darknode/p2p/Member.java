package darknode.p2p;

import darknode.base.curve.PublicKey;
import java.util.Optional;

/** A peer that the application trusts with reserved capacity. Discovery finds one whose address is absent or stale. */
public record Member(PublicKey key, Optional<PeerAddress> address) {
    public static Member of(PublicKey key) {
        return new Member(key, Optional.empty());
    }

    public static Member at(PublicKey key, PeerAddress address) {
        return new Member(key, Optional.of(address));
    }
}
