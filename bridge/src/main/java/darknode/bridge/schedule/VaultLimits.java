package darknode.bridge.schedule;

import darknode.base.Amount;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.chains.utxo.FeeRate;

/**
 * Bounds on what a vault pays to miners.
 *
 * @param dailyBudget how much of the surplus may be spent in 24 hours
 * @param patience the blocks after which a waiting item is overdue, and a pending transaction is stuck
 */
public record VaultLimits(FeeRate maxRate, Amount dailyBudget, int patience) {
    /** For an asset that has no vault. */
    public static final VaultLimits NONE = new VaultLimits(new FeeRate(0), Amount.ZERO, 1);

    // Far above any chain's fees, and low enough that multiples of it fit in a long.
    private static final long HIGHEST_CAP = 1L << 50;

    public VaultLimits {
        if (patience < 1 || maxRate.perKilobyte() > HIGHEST_CAP) {
            throw new IllegalArgumentException("patience must be at least 1 block, and the fee cap at most 2^50");
        }
    }

    static VaultLimits read(Decoder in) {
        return new VaultLimits(new FeeRate(in.number()), in.amount(), in.number(Integer.MAX_VALUE));
    }

    void write(Encoder out) {
        out.number(maxRate.perKilobyte()).amount(dailyBudget).number(patience);
    }
}
