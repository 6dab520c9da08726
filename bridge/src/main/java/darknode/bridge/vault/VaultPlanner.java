package darknode.bridge.vault;

import darknode.base.Amount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the transaction that a coordinator proposes next: a fresh one, a replacement, or a child. */
public final class VaultPlanner {
    // At high fees a sweep costs more than it brings in, and must not hold back the payouts that pay their way.
    private static final List<Integer> NEW_SWEEPS = List.of(Plan.MAX_SWEEPS, 20, 4, 0);
    // Beside a recipient's large child, a mempool takes one more only if it has at most 10,000 virtual bytes.
    private static final int MAX_CHILD_SWEEPS = 40;
    private static final int MAX_CHILD_PAYOUTS = 30;

    private VaultPlanner() {}

    /** The next transaction or why it must wait; empty when nothing needs doing. */
    public static Optional<Ruling> next(Vault vault, Mempool mempool) {
        Branch branch = openEnd(Branch.mined(vault.avoidingContested(mempool)), mempool);
        List<Ruling> denials = new ArrayList<>();
        for (int sweeps : NEW_SWEEPS) {
            Batch batch = select(branch, sweeps);
            if (!batch.without(branch.dearestRival()).isEmpty() || branch.isStuck() || branch.awaitsMove()) {
                Ruling ruling = VaultRules.untimely(vault, vault.validity())
                        .or(() -> VaultRules.unpayable(branch, batch))
                        .<Ruling>map(Ruling.Denied::new)
                        .orElseGet(() -> price(branch, batch));
                if (ruling instanceof Ruling.Allowed) {
                    return Optional.of(ruling);
                }
                denials.add(ruling);
            }
        }
        if (!branch.addable().isEmpty()) {
            denials.add(new Ruling.Denied("it waits for the vault to sweep more or to confirm what is pending"));
        }
        return denials.stream().findFirst();
    }

    private static Ruling price(Branch branch, Batch batch) {
        Amount fee = new FeeWindow(branch, batch).proposal();
        return VaultRules.objection(branch, batch, fee)
                .<Ruling>map(Ruling.Denied::new)
                .orElseGet(() -> new Ruling.Allowed(branch.spend(batch, fee)));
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

    /** The dearest rival's items, then new sweeps, then every burn that can be paid, oldest first. */
    private static Batch select(Branch branch, int newSweeps) {
        boolean isChild = !branch.ancestors().isEmpty();
        Batch kept = branch.promised();
        Batch fresh = branch.addable();
        int room =
                (isChild ? MAX_CHILD_SWEEPS : Plan.MAX_SWEEPS) - kept.sweeps().size();
        Stream<Sweep> added = mostPressing(fresh.sweeps(), Math.clamp(room, 0, newSweeps));
        Batch batch = new Batch(Stream.concat(kept.sweeps().stream(), added).toList(), kept.payouts());
        return withPayouts(batch, fresh.payouts(), branch, isChild ? MAX_CHILD_PAYOUTS : Plan.MAX_PAYOUTS);
    }

    /** Half the room goes first to the nearest refunds, or a backlog would outlast them. Payouts need the largest. */
    private static Stream<Sweep> mostPressing(List<Sweep> sweeps, int room) {
        Stream<Sweep> nearest = sweeps.stream()
                .filter(sweep -> sweep.refundAt().isPresent())
                .sorted(Comparator.comparing(sweep -> sweep.refundAt().orElseThrow()))
                .limit(room / 2);
        Stream<Sweep> largest = sweeps.stream()
                .sorted(Comparator.comparing((Sweep sweep) -> sweep.coin().value())
                        .reversed());
        return Stream.concat(nearest, largest).distinct().limit(room);
    }

    private static Batch withPayouts(Batch batch, List<Payout> candidates, Branch branch, int limit) {
        Amount left = batch.backing(branch.head()).excessOver(Amount.sum(batch.payouts(), Payout::burned));
        Amount dust = branch.vault().rules().policy().dust();
        List<Payout> payouts = new ArrayList<>(batch.payouts());
        for (Payout payout : candidates) {
            if (payouts.size() < limit
                    && !payout.burned().isAbove(left)
                    && !payout.output().value().isBelow(dust)) {
                payouts.add(payout);
                left = left.minus(payout.burned());
            }
        }
        return new Batch(batch.sweeps(), fitting(payouts, batch.payouts().size()));
    }

    /** The first of these, as far as one memo can name them and no fewer than {@code kept}, in ascending order. */
    private static List<Payout> fitting(List<Payout> payouts, int kept) {
        int enough = kept;
        int tooMany = payouts.size() + 1;
        // Usually all fit. Otherwise by halving, since each try encodes a whole memo.
        for (int count = payouts.size(); count > enough; count = (enough + tooMany) / 2) {
            if (Memo.fits(
                    payouts.stream().limit(count).map(Payout::burn).sorted().toList())) {
                enough = count;
            } else {
                tooMany = count;
            }
        }
        return payouts.stream()
                .limit(enough)
                .sorted(Comparator.comparing(Payout::burn))
                .toList();
    }
}
