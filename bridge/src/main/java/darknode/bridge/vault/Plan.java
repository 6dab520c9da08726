package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Outpoint;
import java.util.List;
import java.util.Set;

/**
 * What a coordinator asks the vault to do. Each member builds the transaction from this and its own chains.
 *
 * @param key the group key that the next head pays
 */
public record Plan(Outpoint head, List<Outpoint> sweeps, List<BurnId> burns, Amount fee, PublicKey key) {
    /** Each input takes a presignature, and one signing session has a little over a hundred. */
    public static final int MAX_SWEEPS = 100;
    /** With the most sweeps, this keeps a transaction near 65 kB, well inside the 100 kB that nodes relay. */
    public static final int MAX_PAYOUTS = 1000;

    public Plan {
        burns = Runs.requireAscending(burns);
        if (Set.copyOf(sweeps).size() != sweeps.size()) {
            throw new DecodeException("an output is swept twice");
        }
    }

    public static Plan read(Decoder in) {
        return new Plan(
                Outpoint.read(in), in.list(MAX_SWEEPS, Outpoint::read), Runs.read(in), in.amount(), PublicKey.read(in));
    }

    public void write(Encoder out) {
        out.value(head, Outpoint::write)
                .list(sweeps, Outpoint::write)
                .value(burns, Runs::write)
                .amount(fee)
                .value(key, PublicKey::write);
    }
}
