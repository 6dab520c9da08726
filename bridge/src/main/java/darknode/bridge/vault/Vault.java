package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.mint.RefundWindow;
import darknode.bridge.schedule.VaultLimits;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.UtxoRules;
import darknode.chains.utxo.Validity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One member's view of a vault at the tip of the coin's chain.
 *
 * @param sweeps the final outputs that no mined vault transaction has swept
 * @param payouts the final, payable burns that no mined vault transaction has paid, in ascending order
 * @param spentToday the surplus that mined transactions used in the last 24 hours
 * @param estimate the chain node's fee rate, if it has one
 * @param validity what the chain node offers for a new transaction, on a chain that asks for it
 */
public record Vault(
        UtxoRules rules,
        VaultLimits limits,
        GroupKeys keys,
        Height tip,
        Head head,
        List<Sweep> sweeps,
        List<Payout> payouts,
        List<Pending> pending,
        Amount spentToday,
        Optional<FeeRate> estimate,
        Optional<Validity> validity) {
    /** Where the head belongs. */
    public Lock current() {
        return keys.vaults(rules).getFirst();
    }

    boolean isClosing(Sweep sweep) {
        return sweep.refundOpens(at -> RefundWindow.isClosing(at, tip, limits));
    }

    /** The signed transactions that spend a head, dearest first. At most one of them can confirm. */
    public List<Pending> rivals(Outpoint spent) {
        return Pending.spending(spent, pending);
    }

    /**
     * The refused transactions that sweep an output which a retired key or a refund key can spend. Its holder may have
     * put a conflicting spend in the mempool, and could leave it there for weeks.
     */
    public List<Pending> contested(Mempool mempool) {
        Set<Outpoint> exposed = exposedIn(pending);
        // What the mempool lets another of ours spend has no conflict there, so such a refusal has another cause.
        exposed.removeAll(exposedIn(pending.stream()
                .filter(signed -> mempool.accepted().contains(signed.txid()))
                .toList()));
        return pending.stream()
                .filter(signed -> mempool.refused().contains(signed.txid())
                        && !Collections.disjoint(exposed, signed.plan().sweeps()))
                .toList();
    }

    /** The view in which to endorse: a contested transaction need not be outbid, and its items need not be kept. */
    public Vault withoutContested(Mempool mempool) {
        List<Pending> live = new ArrayList<>(pending);
        List<Pending> contested = contested(mempool);
        live.removeAll(contested);
        // Members whose mempools took it must keep its sweeps, however near their refunds, so allow them here too.
        Set<Outpoint> begun = exposedIn(contested);
        return with(
                sweeps.stream()
                        .map(sweep -> begun.contains(sweep.outpoint())
                                ? new Sweep(sweep.coin(), sweep.income(), sweep.since())
                                : sweep)
                        .toList(),
                live);
    }

    /** The view in which to plan, which also lacks the outputs that may be the cause. */
    public Vault avoidingContested(Mempool mempool) {
        List<Pending> live = withoutContested(mempool).pending();
        Set<Outpoint> avoided = exposedIn(contested(mempool));
        avoided.removeAll(exposedIn(live));
        return with(
                sweeps.stream()
                        .filter(sweep -> !avoided.contains(sweep.outpoint()))
                        .toList(),
                live);
    }

    /** What these transactions sweep that somebody else can spend by now. */
    private Set<Outpoint> exposedIn(List<Pending> transactions) {
        return new Batch(sweeps, List.of())
                .matching(transactions, true).sweeps().stream()
                        .filter(this::isExposed)
                        .map(Sweep::outpoint)
                        .collect(Collectors.toCollection(HashSet::new));
    }

    private boolean isExposed(Sweep sweep) {
        return keys.isRetired(sweep.coin().lock().key()) || sweep.refundOpens(at -> RefundWindow.mayBeSent(at, tip));
    }

    private Vault with(List<Sweep> open, List<Pending> signed) {
        return new Vault(rules, limits, keys, tip, head, open, payouts, signed, spentToday, estimate, validity);
    }
}
