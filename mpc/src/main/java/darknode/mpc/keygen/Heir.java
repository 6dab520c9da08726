package darknode.mpc.keygen;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Self;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * An incoming member's part in a resharing: it gathers the outgoing members' dealings, and chooses among them with its
 * peers.
 */
public final class Heir {
    private final Self self;
    private final Inheritance inheritance;
    private final KeyMachine machine;

    public Heir(
            Self self,
            Handover handover,
            Optional<Bequest> own,
            PrivateKey epochKey,
            Map<Bytes, Bytes> stored,
            Outbox outbox) {
        this.self = self;
        this.inheritance = new Inheritance(self, handover, own, outbox);
        this.machine = new KeyMachine(self, Recipe.resharing(handover, inheritance), epochKey, stored, outbox);
    }

    public void receive(PublicKey from, Bytes message, Instant now) {
        inheritance.receive(from, message);
        self.peer(from).ifPresent(peer -> machine.receive(peer, message, now));
    }

    public void tick(Instant now) {
        inheritance.tick(now);
        machine.tick(now);
    }
}
