package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Outpoint;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A final deposit or donation that waits to be moved into the vault.
 *
 * @param income what it adds to the surplus: a deposit's network fee, or all of a donation
 * @param since the height at which it became final
 * @param refundAt the first block in which its depositor can take it back
 */
public record Sweep(Coin coin, Amount income, Height since, Optional<Height> refundAt) {
    public Sweep(Coin coin, Amount income, Height since) {
        this(coin, income, since, Optional.empty());
    }

    public Outpoint outpoint() {
        return coin.outpoint();
    }

    /** False if it has no refund. */
    boolean refundOpens(Predicate<Height> when) {
        return refundAt.filter(when).isPresent();
    }

    Amount backing() {
        return coin.value().minus(income);
    }
}
