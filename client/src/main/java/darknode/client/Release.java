package darknode.client;

import darknode.base.Amount;
import darknode.chains.account.Call;
import darknode.chains.utxo.Outpoint;
import java.util.Optional;

/** How a burn ended, by its node's word. */
public sealed interface Release {
    record Paid(Outpoint payout, Amount amount) implements Release {}

    /**
     * The burn cannot be paid.
     *
     * @param refund returns the tokens, whoever sends it; empty if that has been done or the burn named nobody to refund
     */
    record Refused(String reason, Optional<Call> refund) implements Release {}
}
