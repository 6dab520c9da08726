package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Draft;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoRules;
import darknode.chains.utxo.Validity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The items of one vault transaction. */
record Batch(List<Sweep> sweeps, List<Payout> payouts) {
    boolean isEmpty() {
        return sweeps.isEmpty() && payouts.isEmpty();
    }

    Amount income() {
        return Amount.sum(sweeps, Sweep::income).plus(Amount.sum(payouts, Payout::income));
    }

    List<BurnId> burns() {
        return payouts.stream().map(Payout::burn).toList();
    }

    /** What a head and these sweeps hold for burns. The surplus never pays one. */
    Amount backing(Head head) {
        return head.backing().plus(Amount.sum(sweeps, Sweep::backing));
    }

    boolean isBacked(Head head) {
        return !Amount.sum(payouts, Payout::burned).isAbove(backing(head));
    }

    boolean hasOverdue(Height tip, int patience) {
        return Stream.concat(sweeps.stream().map(Sweep::since), payouts.stream().map(Payout::since))
                .anyMatch(since -> tip.since(since) >= patience);
    }

    /** The items that none of these transactions has. */
    Batch without(List<Pending> transactions) {
        return matching(transactions, false);
    }

    boolean includes(Batch other) {
        return Set.copyOf(sweeps).containsAll(other.sweeps)
                && Set.copyOf(payouts).containsAll(other.payouts);
    }

    /** The items that are in some of these transactions, or those that are not. */
    Batch matching(List<Pending> transactions, boolean inThem) {
        Set<Outpoint> swept = new HashSet<>();
        Set<BurnId> paid = new HashSet<>();
        for (Pending transaction : transactions) {
            swept.addAll(transaction.plan().sweeps());
            paid.addAll(transaction.plan().burns());
        }
        return new Batch(
                sweeps.stream()
                        .filter(sweep -> swept.contains(sweep.outpoint()) == inThem)
                        .toList(),
                payouts.stream()
                        .filter(payout -> paid.contains(payout.burn()) == inThem)
                        .toList());
    }

    /** The one transaction that does these items for this fee, and leaves the next head under this lock. */
    Spend spend(Head head, Amount fee, Lock next, Optional<Validity> validity, UtxoRules rules) {
        Amount surplus = head.surplus().plus(income()).minus(fee);
        Amount value = head.value()
                .plus(Amount.sum(sweeps, sweep -> sweep.coin().value()))
                .minus(Amount.sum(payouts, payout -> payout.output().value()))
                .minus(fee);

        List<Coin> inputs = new ArrayList<>();
        inputs.add(head.coin());
        sweeps.forEach(sweep -> inputs.add(sweep.coin()));

        List<Output> outputs = new ArrayList<>();
        outputs.add(new Output(value, rules.script(next)));
        outputs.add(new Output(Amount.ZERO, rules.dataScript(new Memo(surplus, burns()).encode())));
        payouts.forEach(payout -> outputs.add(payout.output()));
        Plan plan =
                new Plan(head.outpoint(), sweeps.stream().map(Sweep::outpoint).toList(), burns(), fee, next, validity);
        return new Spend(plan, new Draft(inputs, outputs, validity), surplus);
    }
}
