package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.keygen.Bequest;
import darknode.mpc.keygen.Handover;
import darknode.mpc.keygen.Heir;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Self;
import darknode.mpc.sharing.Sharing;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * One member's part in handing an epoch's keys to the next, as an outgoing member, an incoming one or both. It finishes
 * with any f+1 honest outgoing members and a quorum of the incoming ones, and may report several rival sharings. Once
 * the registry has picked one, {@link Custody} takes over.
 */
public final class Resharing {
    private final Outbox outbox;
    private final Optional<Bequest> bequest;
    private final Optional<Heir> heir;

    /**
     * Outside a simulation, {@code random} must be a {@link java.security.SecureRandom}.
     *
     * @param outgoing this member's shares, if it is to deal. <b>That gives the keys to the incoming members.</b>
     * @param epochKey this member's key for the incoming epoch, if it is to receive shares
     * @param stored the value of each earlier {@link Effect.Store}; the first tick reports this succession's rings
     *     again
     * @throws darknode.base.DecodeException if a stored value is damaged
     */
    public Resharing(
            Succession succession,
            PrivateKey identity,
            Optional<KeyRing> outgoing,
            Optional<PrivateKey> epochKey,
            Map<Bytes, Bytes> stored,
            RandomGenerator random,
            Settings settings) {
        PublicKey member = identity.publicKey();
        if (!succession.outgoing().committee().contains(member)
                && !succession.incoming().committee().contains(member)) {
            throw new IllegalArgumentException(member + " is a member of neither committee");
        }
        Handover handover = new Handover(succession);
        this.outbox = new Outbox(succession.incoming(), Evidence::encode);
        this.bequest = outgoing.map(
                ring -> new Bequest(handover, identity, sharings(succession, member, ring), settings, outbox));
        this.heir = epochKey.map(key -> new Heir(
                Self.of(succession.incoming(), identity, random, settings), handover, bequest, key, stored, outbox));
    }

    /** Ignores what is malformed, comes from a stranger, or is meant for another machine. */
    public List<Effect> receive(PublicKey from, Bytes message, Instant now) {
        bequest.ifPresent(dealer -> dealer.receive(from, message, now));
        heir.ifPresent(receiver -> receiver.receive(from, message, now));
        return outbox.drain();
    }

    /** To be called about every 50 ms. */
    public List<Effect> tick(Instant now) {
        heir.ifPresent(receiver -> receiver.tick(now));
        return outbox.drain();
    }

    private static List<Sharing> sharings(Succession succession, PublicKey member, KeyRing ring) {
        if (!ring.sharingHash().equals(succession.sharingHash())
                || !ring.publicKeys(Scheme.ECDSA).equals(succession.keys())
                || !ring.publicKeys(Scheme.SCHNORR).equals(succession.schnorrKeys())) {
            throw new IllegalArgumentException("the key ring is not of the sharing that the succession hands over");
        }
        if (!ring.shares().getFirst().belongsTo(succession.outgoing(), member)) {
            throw new IllegalArgumentException("the key ring belongs to another member, network or epoch");
        }
        return ring.shares().stream().map(KeyShare::sharing).toList();
    }
}
