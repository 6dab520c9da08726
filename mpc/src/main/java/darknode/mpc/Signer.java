package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Self;
import darknode.mpc.signing.SigningMachine;
import java.time.Instant;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * One member's part in signing with one key. It coordinates its own requests, takes part in those of the
 * other members, and keeps presignatures in stock. All of its state is meant to be lost on a restart.
 */
public final class Signer {
    private final Self self;
    private final Outbox outbox;
    private final SigningMachine machine;

    /** Outside a simulation, {@code random} must be a {@link java.security.SecureRandom}. */
    public Signer(
            Context context,
            PrivateKey identity,
            KeyShare share,
            Judge judge,
            RandomGenerator random,
            Settings settings) {
        if (!share.belongsTo(context, identity.publicKey())) {
            throw new IllegalArgumentException("the key share belongs to another member, network or epoch");
        }
        this.self = Self.of(context, identity, random, settings);
        this.outbox = new Outbox(context, Evidence::encode);
        this.machine = new SigningMachine(self, share.scheme(), share.sharing(), share.sharingHash(), judge, outbox);
    }

    /**
     * Coordinates the signing of intents. Each ends in one {@link Effect.Signed} or {@link Effect.Failed} within the
     * request timeout; asking for one that is still open changes nothing.
     */
    public List<Effect> request(List<Bytes> intents, Instant now) {
        machine.request(intents, now);
        return outbox.drain();
    }

    /** Ignores what is malformed, comes from a stranger, or is meant for another machine. */
    public List<Effect> receive(PublicKey from, Bytes message, Instant now) {
        self.peer(from).ifPresent(peer -> machine.receive(peer, message, now));
        return outbox.drain();
    }

    /** To be called about every 50 ms. */
    public List<Effect> tick(Instant now) {
        machine.tick(now);
        return outbox.drain();
    }

    /** How many targets this member could bind at once as a coordinator. */
    public int stock() {
        return machine.stock();
    }
}
