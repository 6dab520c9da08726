package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.chains.utxo.Validity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a member checks before it endorses a vault transaction. A plan may leave out any item, except one that the
 * transaction it replaces already has: otherwise one coordinator could keep an item out of every block.
 */
public final class VaultRules {
    private VaultRules() {}

    /** The transaction for a plan, if the plan is safe and its fee is reasonable. */
    public static Ruling endorse(Vault vault, Plan plan) {
        if (!plan.next().equals(vault.current())) {
            return new Ruling.Denied("its next head is not under the current key");
        }
        if (plan.validity().isPresent()
                && vault.validity()
                        .filter(offered -> !offered.isCloseTo(plan.validity().get()))
                        .isPresent()) {
            return new Ruling.Denied("it is for " + plan.validity().get() + ", and this member's chain node offers "
                    + vault.validity().get());
        }
        return resolve(vault, plan, (branch, batch) -> objection(branch, batch, plan.fee()));
    }

    /** The transaction for a plan that is said to be signed. Its fee and key were for the signers to judge. */
    public static Ruling rebuild(Vault vault, Plan plan) {
        if (!vault.keys().vaults(vault.rules()).contains(plan.next())) {
            return new Ruling.Denied("its next head is not under a group key");
        }
        return resolve(
                vault,
                plan,
                (branch, batch) -> plan.fee().isAbove(branch.head().surplus().plus(batch.income()))
                        ? Optional.of("its fee is more than the whole surplus")
                        : Optional.empty());
    }

    static Optional<String> objection(Branch branch, Batch batch, Amount fee) {
        boolean helpsParent = branch.isStuck() && !branch.ancestors().isEmpty();
        if (batch.isEmpty() && !helpsParent && !branch.isUnderRetiredKey()) {
            return Optional.of("it sweeps nothing, pays nothing and helps no stuck parent");
        }
        if (!batch.includes(branch.promised())) {
            return Optional.of("it drops an item of the transaction that it replaces");
        }
        if (batch.without(branch.dearestRival()).sweeps().stream().anyMatch(branch.vault()::isClosing)) {
            return Optional.of("it sweeps a deposit that is close to its refund time");
        }
        if (branch.ancestors().size() > Branch.MAX_ANCESTORS) {
            return Optional.of("too many vault transactions are unconfirmed");
        }
        Amount dust = branch.vault().rules().policy().dust();
        if (batch.payouts().stream().anyMatch(payout -> payout.output().value().isBelow(dust))) {
            return Optional.of("a payout is below the chain's dust limit");
        }
        return new FeeWindow(branch, batch).objection(fee);
    }

    private static Ruling resolve(Vault vault, Plan plan, BiFunction<Branch, Batch, Optional<String>> feeCheck) {
        Optional<Branch> found = Branch.endingAt(vault, plan.head());
        if (found.isEmpty()) {
            return new Ruling.Denied(plan.head() + " is not the vault's head");
        }
        Branch branch = found.get();
        Batch open = branch.open();
        Batch batch = new Batch(
                pick(plan.sweeps(), open.sweeps(), Sweep::outpoint), pick(plan.burns(), open.payouts(), Payout::burn));
        return untimely(vault, plan.validity())
                .or(() -> unsafe(branch, batch, plan))
                .or(() -> feeCheck.apply(branch, batch))
                .<Ruling>map(Ruling.Denied::new)
                .orElseGet(() -> new Ruling.Allowed(
                        batch.spend(branch.head(), plan.fee(), plan.next(), plan.validity(), vault.rules())));
    }

    /** Where signatures do not cover a validity, a peer could add one to a signed plan and have it forgotten early. */
    static Optional<String> untimely(Vault vault, Optional<Validity> validity) {
        if (!vault.rules().needsValidity()) {
            return validity.map(_ -> "it has an expiry, which this chain does not know");
        }
        if (vault.validity().isEmpty()) {
            return Optional.of("the chain node has not said yet which rules are in force");
        }
        if (validity.isEmpty()) {
            return Optional.of("it lacks the expiry that this chain asks for");
        }
        return validity.filter(
                        own -> own.hasLapsed(vault.tip(), vault.validity().get()))
                .map(own -> "it is for " + own + ", and can no longer be mined");
    }

    private static Optional<String> unsafe(Branch branch, Batch batch, Plan plan) {
        if (batch.sweeps().size() != plan.sweeps().size()) {
            return Optional.of("it sweeps an output that is unknown, not final, or swept already");
        }
        if (batch.payouts().size() != plan.burns().size()) {
            return Optional.of("it pays a burn that is unknown, not payable, or paid already");
        }
        return unpayable(branch, batch);
    }

    static Optional<String> unpayable(Branch branch, Batch batch) {
        if (!batch.isBacked(branch.head())) {
            return Optional.of("it pays more than the head and its sweeps hold for burns");
        }
        return Memo.fits(batch.burns()) ? Optional.empty() : Optional.of("its burns do not fit in one memo");
    }

    private static <K, V> List<V> pick(List<K> wanted, List<V> items, Function<V, K> keyOf) {
        Map<K, V> byKey = items.stream().collect(Collectors.toMap(keyOf, Function.identity()));
        return wanted.stream().flatMap(key -> Stream.ofNullable(byKey.get(key))).toList();
    }
}
