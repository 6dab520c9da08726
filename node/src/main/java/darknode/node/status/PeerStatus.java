package darknode.node.status;

import darknode.base.curve.PublicKey;
import java.util.List;
import java.util.Optional;

/**
 * Another member, mostly by its own account.
 *
 * @param hasShare empty if it has not been heard from lately
 * @param lagging the assets for which it is behind the other members
 * @param offence what it provably did wrong
 */
public record PeerStatus(
        PublicKey identity,
        boolean connected,
        Optional<Boolean> hasShare,
        List<String> lagging,
        List<String> halted,
        Optional<String> offence) {}
