package darknode.p2p.transport;

import darknode.base.curve.PublicKey;
import darknode.p2p.Protocol;
import darknode.p2p.SendResult;
import darknode.p2p.flow.Allowance;
import darknode.p2p.flow.Outbox;
import darknode.p2p.wire.Frame;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What outlasts a peer's links: its queue, and its allowances. Other threads read the two volatile fields. */
final class PeerState {
    final PublicKey key;
    final Outbox outbox;
    final Map<Integer, Allowance> allowances = new HashMap<>();
    volatile boolean member;
    volatile @Nullable Link link;

    PeerState(PublicKey key, Collection<Protocol> protocols, long now) {
        this.key = key;
        this.outbox = new Outbox(protocols);
        protocols.forEach(protocol -> allowances.put(protocol.number(), new Allowance(protocol, now)));
    }

    /** Safe on any thread. */
    CompletableFuture<SendResult> send(Frame frame, long deadline) {
        CompletableFuture<SendResult> result = outbox.add(frame, deadline);
        Link current = link;
        if (current != null) {
            current.flushSoon();
        }
        return result;
    }

    boolean mayUse(Protocol protocol) {
        return member || !protocol.membersOnly();
    }

    /** An observer that has left still takes its place while its messages are being worked on. */
    boolean takesObserverPlace() {
        return !member && (link != null || allowances.values().stream().anyMatch(Allowance::hasUnfinished));
    }

    boolean canBeForgotten(long now) {
        return !member && link == null && allowances.values().stream().allMatch(allowance -> allowance.isRested(now));
    }
}
