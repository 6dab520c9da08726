package darknode.bridge.solvency;

import darknode.base.Amount;
import java.math.BigInteger;

/**
 * One asset's books, from final blocks only.
 *
 * @param holdings the vault's head and what waits to be swept, or the balance of the lock gateway
 * @param supply the tokens on every host
 * @param unclaimed what final deposits, and moves between hosts, may still mint or release
 * @param unpaid the other burns and locks that are neither paid nor refunded
 */
public record Balance(Amount holdings, Amount supply, Amount unclaimed, Amount unpaid) {
    public Amount surplus() {
        return holdings.excessOver(supply).excessOver(unclaimed).excessOver(unpaid);
    }

    public boolean isSolvent() {
        return deficit().signum() == 0;
    }

    /** Not an amount: a forged supply and the other liabilities may add up to more than 256 bits. */
    public BigInteger deficit() {
        BigInteger liabilities = supply.units().add(unclaimed.units()).add(unpaid.units());
        return liabilities.subtract(holdings.units()).max(BigInteger.ZERO);
    }
}
