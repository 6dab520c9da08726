package darknode.node.reclaim;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Height;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoRules;
import darknode.chains.utxo.Validity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses the deposits that can be taken back now, and pays them to one recipient. Pure. */
public record RefundPlanner(
        UtxoRules rules, Lock.Reclaim lock, Bytes recipient, FeeRate rate, Optional<Validity> validity) {
    // The largest input has under 300 bytes, so this many stay within any chain's standard size.
    static final int MAX_INPUTS = 200;

    /** There must be at least one deposit. */
    public Refund plan(List<Unswept> deposits, Height tip) {
        requireOpen(deposits.stream().min(Comparator.comparing(Unswept::mined)).orElseThrow(), tip);
        List<Unswept> taken = new ArrayList<>();
        List<Refund.Left> left = new ArrayList<>();
        for (Unswept deposit : deposits.stream()
                .sorted(Comparator.comparing(Unswept::value).reversed())
                .toList()) {
            objection(deposit, taken, tip)
                    .ifPresentOrElse(reason -> left.add(new Refund.Left(deposit, reason)), () -> taken.add(deposit));
        }
        Amount total = Amount.sum(taken, Unswept::value);
        Amount fee = fee(taken);
        Amount amount = total.excessOver(fee);
        if (amount.isBelow(rules.policy().dust())) {
            throw new ReclaimException("a fee of " + fee + " would leave less than the smallest output, "
                    + rules.policy().dust() + ", of the " + total + " base units that can be taken back");
        }
        return new Refund(draft(taken, amount), List.copyOf(left));
    }

    private void requireOpen(Unswept oldest, Height tip) {
        long blocks = blocksLeft(oldest, tip);
        if (blocks > 0) {
            throw new TooEarly(
                    "it is too early for " + oldest.outpoint() + ": " + waiting(oldest, tip), opensAt(oldest), blocks);
        }
    }

    private Optional<String> objection(Unswept deposit, List<Unswept> taken, Height tip) {
        if (blocksLeft(deposit, tip) > 0) {
            return Optional.of(waiting(deposit, tip));
        }
        if (taken.size() == MAX_INPUTS) {
            return Optional.of("one refund takes " + MAX_INPUTS + " deposits; run this again once it is mined");
        }
        Amount cost = fee(List.of(deposit, deposit)).minus(fee(List.of(deposit)));
        return taken.isEmpty() || deposit.value().isAbove(cost)
                ? Optional.empty()
                : Optional.of("it is worth less than it would add to the fee");
    }

    private String waiting(Unswept deposit, Height tip) {
        long blocks = blocksLeft(deposit, tip);
        return "its refund opens at block " + opensAt(deposit) + ", and can be sent after " + blocks
                + (blocks == 1 ? " more block" : " more blocks");
    }

    // A mempool takes what the next block can hold.
    private long blocksLeft(Unswept deposit, Height tip) {
        return opensAt(deposit).since(tip.next());
    }

    private Height opensAt(Unswept deposit) {
        return lock.path().opensAt(deposit.mined());
    }

    private Amount fee(List<Unswept> deposits) {
        return rate.feeFor(rules.virtualSize(draft(deposits, Amount.ZERO)));
    }

    private Draft draft(List<Unswept> deposits, Amount amount) {
        return new Draft(
                deposits.stream()
                        .map(deposit -> new Coin(deposit.outpoint(), deposit.value(), lock))
                        .toList(),
                List.of(new Output(amount, recipient)),
                validity);
    }
}
