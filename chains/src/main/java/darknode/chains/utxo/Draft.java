package darknode.chains.utxo;

import darknode.base.Amount;
import java.util.List;

/** A transaction before it is signed. Its inputs signal replacement, and each signature covers all of it. */
public record Draft(List<Coin> inputs, List<Output> outputs) {
    public Amount fee() {
        return Amount.sum(inputs, Coin::value).minus(Amount.sum(outputs, Output::value));
    }
}
