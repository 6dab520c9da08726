package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Output;

/**
 * A final burn that waits to be paid.
 *
 * @param burned what left the supply; the part that is not paid out goes to the surplus
 * @param since the coin chain's height when this member first saw it
 */
public record Payout(BurnId burn, Amount burned, Output output, Height since) {
    Amount income() {
        return burned.minus(output.value());
    }
}
