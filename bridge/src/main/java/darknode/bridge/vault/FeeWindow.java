package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
import java.util.List;
import java.util.Optional;

/** The fees that a member accepts for a batch, and the one that it would propose. */
final class FeeWindow {
    private static final int BAND_LOW_PERCENT = 50;
    private static final int BAND_HIGH_PERCENT = 200;
    private static final int BUMP_PERCENT = 150;
    // Room in the band for replacements that only add items.
    private static final int BAND_INCREMENTS = 2;

    private final Branch branch;
    private final Batch batch;
    private final Vault vault;
    private final RelayPolicy policy;
    private final int size;

    FeeWindow(Branch branch, Batch batch) {
        this.branch = branch;
        this.batch = batch;
        this.vault = branch.vault();
        this.policy = vault.rules().policy();
        this.size = branch.sizeOf(batch);
    }

    Amount proposal() {
        FeeRate rate = branch.isStuck() ? estimate().max(offeredRate().percent(BUMP_PERCENT)) : estimate();
        return feeAt(rate)
                .min(highest())
                .min(affordable())
                .max(lowest())
                .max(bandFloor().feeFor(size));
    }

    Optional<String> objection(Amount fee) {
        if (Branch.size(branch.ancestors()) + size > policy.maxVirtualSize()) {
            return Optional.of("with its unconfirmed ancestors the transaction is too large to relay");
        }
        if (fee.isBelow(lowest())) {
            return Optional.of("a fee of " + fee + " is below the " + lowest() + " that it needs to be mined");
        }
        if (fee.isAbove(highest())) {
            return Optional.of("a fee of " + fee + " is above the " + highest() + " that the fee band and cap allow");
        }
        return fee.isAbove(affordable()) ? Optional.of(shortfall(fee)) : Optional.empty();
    }

    private String shortfall(Amount fee) {
        String cost = "a fee of " + fee + " is more than the " + batch.income() + " that its items bring in, and ";
        if (!isUrgent()) {
            return cost + "none of them is overdue";
        }
        return cost
                + (spareSurplus().isBelow(budgetLeft())
                        ? "only " + spareSurplus() + " of surplus is left; a donation to the vault's address mends that"
                        : "only " + budgetLeft() + " of today's budget is left");
    }

    /** Honest estimates can be so far apart that no fee suits a quorum, so what is overdue may go for the minimum. */
    private Amount lowest() {
        FeeRate floor = isUrgent() ? policy.minimumRate() : bandFloor();
        return floor.feeFor(size).max(feeToReplace());
    }

    private FeeRate bandFloor() {
        return estimate().percent(BAND_LOW_PERCENT).max(policy.minimumRate());
    }

    private Amount feeToReplace() {
        return Amount.sum(branch.dearestRival(), this::feeToReplace);
    }

    /** BIP125: the rival's fee, plus the increment for this size, and a higher rate than the rival's. */
    private Amount feeToReplace(Pending rival) {
        // Sizes are upper bounds, so the rival's true rate may be a little above the one computed here.
        FeeRate rivalRate = FeeRate.of(rival.fee(), rival.size()).percent(102);
        return rival.fee().plus(increment().feeFor(size)).max(rivalRate.feeFor(size));
    }

    private Amount highest() {
        FeeRate base = branch.isStuck() ? estimate().max(offeredRate()) : estimate();
        long top = base.percent(BAND_HIGH_PERCENT).perKilobyte()
                + BAND_INCREMENTS * increment().perKilobyte();
        Amount inBand = feeAt(new FeeRate(top));
        // An overdue item or a new key may join a rival at the top of the band, for no more than replacing it takes.
        boolean leftOutTooLong = batch.without(branch.dearestRival())
                .hasOverdue(vault.tip(), vault.limits().patience());
        return (leftOutTooLong || branch.awaitsMove() ? inBand.max(feeToReplace()) : inBand)
                .min(feeAt(vault.limits().maxRate()));
    }

    /** A child also makes up what its ancestors lack, where miners count that. */
    private Amount feeAt(FeeRate rate) {
        if (!policy.childPaysForParent()) {
            return rate.feeFor(size);
        }
        Amount whole = rate.feeFor(Branch.size(branch.ancestors()) + size);
        return whole.excessOver(Amount.sum(branch.ancestors(), Pending::fee)).max(rate.feeFor(size));
    }

    private Amount affordable() {
        return isUrgent() ? batch.income().plus(spareSurplus().min(budgetLeft())) : batch.income();
    }

    private boolean isUrgent() {
        return branch.isStuck()
                || branch.isUnderRetiredKey()
                || batch.hasOverdue(vault.tip(), vault.limits().patience());
    }

    /** The head must stay relayable after the last token is redeemed. */
    private Amount spareSurplus() {
        return branch.head().surplus().excessOver(policy.dust());
    }

    private Amount budgetLeft() {
        return vault.limits().dailyBudget().excessOver(branch.spentToday());
    }

    private FeeRate estimate() {
        return vault.estimate()
                .orElse(policy.minimumRate())
                .min(vault.limits().maxRate())
                .max(policy.minimumRate());
    }

    private FeeRate offeredRate() {
        List<Pending> offered = branch.offered();
        return FeeRate.of(Amount.sum(offered, Pending::fee), Branch.size(offered));
    }

    private FeeRate increment() {
        return policy.replacementIncrement().orElse(policy.minimumRate());
    }
}
