package darknode.bridge.vault;

import darknode.base.Amount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses the transaction that a coordinator proposes next: a fresh one, a replacement, or a child. */
public final class VaultPlanner {
    private VaultPlanner() {}

    /** The next transaction or why it must wait; empty when nothing needs doing. */
    public static Optional<Ruling> next(Vault vault, Mempool mempool) {
        Branch branch = openEnd(Branch.mined(vault), mempool);
        Batch batch = select(branch);
        List<Pending> dearestRival = branch.rivals().stream().limit(1).toList();
        if (batch.without(dearestRival).isEmpty() && !branch.isStuck()) {
            return branch.open().without(dearestRival).isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            new Ruling.Denied("it waits for the vault to sweep more or to confirm what is pending"));
        }
        Amount fee = new FeeWindow(branch, batch).proposal();
        return Optional.of(VaultRules.objection(branch, batch, fee)
                .<Ruling>map(Ruling.Denied::new)
                .orElseGet(() -> new Ruling.Allowed(branch.spend(batch, fee))));
    }

    /** Follows the mempool's chain of vault transactions as far as the first that can be replaced. */
    private static Branch openEnd(Branch branch, Mempool mempool) {
        return branch.rivals().stream()
                .filter(rival -> mempool.accepted().contains(rival.txid()))
                .findFirst()
                .filter(accepted -> !isReplaceable(accepted, branch, mempool))
                .map(accepted -> openEnd(branch.through(accepted), mempool))
                .orElse(branch);
    }

    private static boolean isReplaceable(Pending accepted, Branch branch, Mempool mempool) {
        // A refused replacement most likely means that a recipient has pinned the original with a large child.
        Pending dearest = branch.rivals().getFirst();
        boolean pinned =
                dearest.fee().isAbove(accepted.fee()) && mempool.refused().contains(dearest.txid());
        boolean hasChild = !branch.through(accepted).rivals().isEmpty();
        return branch.vault().rules().policy().replacementIncrement().isPresent() && !pinned && !hasChild;
    }

    /** The largest sweeps, then every burn that they and the head can pay, oldest first. */
    private static Batch select(Branch branch) {
        Batch open = branch.open();
        List<Sweep> sweeps = open.sweeps().stream()
                .sorted(Comparator.comparing((Sweep sweep) -> sweep.coin().value())
                        .reversed())
                .limit(Plan.MAX_SWEEPS)
                .toList();
        Amount left = new Batch(sweeps, List.of()).backing(branch.head());
        Amount dust = branch.vault().rules().policy().dust();
        List<Payout> payouts = new ArrayList<>();
        for (Payout payout : open.payouts()) {
            if (payout.burned().isAbove(left) || payout.output().value().isBelow(dust)) {
                continue;
            }
            payouts.add(payout);
            if (payouts.size() > Plan.MAX_PAYOUTS || !Memo.fits(new Batch(sweeps, payouts).burns())) {
                payouts.removeLast();
                break;
            }
            left = left.minus(payout.burned());
        }
        return new Batch(sweeps, payouts);
    }
}
