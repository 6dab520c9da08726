package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.keygen.Exchange;
import darknode.mpc.keygen.KeyTerms;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Self;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * What a member runs throughout the epoch whose sharing the registry has picked. It reports this member's shares,
 * fetching their dealings if it must, gives absent members the dealings that they missed, and answers their complaints.
 * Once it has its shares it speaks only when asked.
 */
public final class Custody {
    private final Self self;
    private final Outbox outbox;
    private final Exchange exchange;

    /**
     * Outside a simulation, {@code random} must be a {@link java.security.SecureRandom}.
     *
     * @param epochKeys every member's encryption key for this epoch, in the committee's order
     * @param sharingHash the registry's final choice: <b>every other stored sharing of this epoch is deleted</b>
     * @param stored the value of each earlier {@link Effect.Store} of any machine; those of other epochs are left alone
     * @throws darknode.base.DecodeException if the stored value of this sharing is damaged
     */
    public Custody(
            Context context,
            List<PublicKey> epochKeys,
            Bytes32 sharingHash,
            PrivateKey identity,
            PrivateKey epochKey,
            Map<Bytes, Bytes> stored,
            RandomGenerator random,
            Settings settings) {
        this.self = Self.of(context, identity, random, settings);
        this.outbox = new Outbox(context, Evidence::encode);
        this.exchange =
                Exchange.ofAdopted(self, new KeyTerms(context, epochKeys), sharingHash, epochKey, stored, outbox);
    }

    /** Ignores what is malformed, comes from a stranger, or is meant for another machine. */
    public List<Effect> receive(PublicKey from, Bytes message, Instant now) {
        self.peer(from).ifPresent(peer -> exchange.receive(peer, message, now));
        return outbox.drain();
    }

    /** To be called about every 50 ms. */
    public List<Effect> tick(Instant now) {
        exchange.tick(now);
        return outbox.drain();
    }
}
