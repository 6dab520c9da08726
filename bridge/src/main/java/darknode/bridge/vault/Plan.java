package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Validity;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a coordinator asks the vault to do. Each member builds the transaction from this and its own chains.
 *
 * @param next how a group key is to hold the next head
 * @param validity what the signatures also commit to, on a chain that asks for it
 */
public record Plan(
        Outpoint head, List<Outpoint> sweeps, List<BurnId> burns, Amount fee, Lock next, Optional<Validity> validity) {
    /** Each input takes a presignature, and one signing session has a little over a hundred. */
    public static final int MAX_SWEEPS = 100;
    /** With the most sweeps, this keeps a transaction near 65 kB, well inside the 100 kB that nodes relay. */
    public static final int MAX_PAYOUTS = 1000;

    // It stands where the lock would, and starts none. So a plan without a validity needs no flag.
    private static final int VALIDITY_FOLLOWS = 1;

    public Plan {
        burns = Runs.requireAscending(burns);
        if (Set.copyOf(sweeps).size() != sweeps.size()) {
            throw new DecodeException("an output is swept twice");
        }
    }

    public Plan(Outpoint head, List<Outpoint> sweeps, List<BurnId> burns, Amount fee, PublicKey key) {
        this(head, sweeps, burns, fee, new Lock.Key(key), Optional.empty());
    }

    public static Plan read(Decoder in) {
        Outpoint head = Outpoint.read(in);
        List<Outpoint> sweeps = in.list(MAX_SWEEPS, Outpoint::read);
        List<BurnId> burns = Runs.read(in);
        Amount fee = in.amount();
        Optional<Validity> validity = in.skip(VALIDITY_FOLLOWS) ? Optional.of(Validity.read(in)) : Optional.empty();
        return new Plan(head, sweeps, burns, fee, Locks.read(in), validity);
    }

    public void write(Encoder out) {
        out.value(head, Outpoint::write)
                .list(sweeps, Outpoint::write)
                .value(burns, Runs::write)
                .amount(fee);
        validity.ifPresent(present -> out.u8(VALIDITY_FOLLOWS).value(present, Validity::write));
        out.value(next, Locks::write);
    }

    /** Whether the block after this tip cannot hold it, given what the chain node offers for new transactions. */
    public boolean hasLapsed(Height tip, Validity offered) {
        return validity.filter(own -> own.hasLapsed(tip, offered)).isPresent();
    }
}
