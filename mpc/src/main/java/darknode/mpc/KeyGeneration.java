package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.keygen.KeyMachine;
import darknode.mpc.keygen.KeyTerms;
import darknode.mpc.keygen.Recipe;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Self;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * One member's part in making the first key of each scheme without a dealer. It may report several rival sharings. Once
 * the registry has picked one, {@link Custody} takes over.
 */
public final class KeyGeneration {
    private final Self self;
    private final Outbox outbox;
    private final KeyMachine machine;

    /**
     * Outside a simulation, {@code random} must be a {@link java.security.SecureRandom}.
     *
     * @param epochKeys every member's encryption key for this epoch, in the committee's order
     * @param stored the latest value of each earlier {@link Effect.Store}; the first tick reports their shares again
     * @throws darknode.base.DecodeException if a stored value is damaged
     */
    public KeyGeneration(
            Context context,
            PrivateKey identity,
            PrivateKey epochKey,
            List<PublicKey> epochKeys,
            Map<Bytes, Bytes> stored,
            RandomGenerator random,
            Settings settings) {
        this.self = Self.of(context, identity, random, settings);
        this.outbox = new Outbox(context, Evidence::encode);
        KeyTerms terms = new KeyTerms(context, epochKeys);
        this.machine = new KeyMachine(self, Recipe.founding(terms), epochKey, stored, outbox);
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
}
