package darknode.chains.utxo;

import darknode.base.Amount;
import java.util.List;
import java.util.Optional;

/**
 * A transaction before it is signed. Its inputs signal replacement, and each signature covers all of it.
 *
 * @param validity needed for signing where {@link UtxoRules#needsValidity} says so
 */
public record Draft(List<Coin> inputs, List<Output> outputs, Optional<Validity> validity) {
    public Draft(List<Coin> inputs, List<Output> outputs) {
        this(inputs, outputs, Optional.empty());
    }

    public Amount fee() {
        return Amount.sum(inputs, Coin::value).minus(Amount.sum(outputs, Output::value));
    }
}
