package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.schedule.VaultLimits;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Optional;

/**
 * One member's view of a vault at the tip of the coin's chain.
 *
 * @param sweeps the final outputs that no mined vault transaction has swept
 * @param payouts the final, payable burns that no mined vault transaction has paid, in ascending order
 * @param spentToday the surplus that mined transactions used in the last 24 hours
 * @param estimate the chain node's fee rate, if it has one
 */
public record Vault(
        UtxoRules rules,
        VaultLimits limits,
        Lock lock,
        Height tip,
        Head head,
        List<Sweep> sweeps,
        List<Payout> payouts,
        List<Pending> pending,
        Amount spentToday,
        Optional<FeeRate> estimate) {

    /** The signed transactions that spend a head, dearest first. At most one of them can confirm. */
    public List<Pending> rivals(Outpoint spent) {
        return Pending.spending(spent, pending);
    }
}
