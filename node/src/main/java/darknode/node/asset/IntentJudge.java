package darknode.node.asset;

import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.DepositHint;
import darknode.bridge.vault.Plan;
import darknode.bridge.vault.Ruling;
import darknode.bridge.vault.Spend;
import darknode.bridge.vault.VaultRules;
import darknode.chains.utxo.Outpoint;
import darknode.mpc.Verdict;
import darknode.node.follow.DepositFinder;
import darknode.node.ledger.Ledger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Decides, from this member's own ledger alone, whether a mint or a vault transaction may be signed and which digests
 * it means.
 */
final class IntentJudge {

    private final CoinBooks books;
    private final Ledger ledger;
    private final DepositFinder finder;
    private final FeeEstimate estimate;
    private final VaultRelay relay;
    private final Consumer<List<Outpoint>> wonder;
    private final PolicyGate policy;

    IntentJudge(
            CoinBooks books,
            DepositFinder finder,
            FeeEstimate estimate,
            VaultRelay relay,
            Consumer<List<Outpoint>> wonder,
            PolicyGate policy) {
        this.books = books;
        this.ledger = books.ledger();
        this.finder = finder;
        this.estimate = estimate;
        this.relay = relay;
        this.wonder = wonder;
        this.policy = policy;
    }

    Verdict judgeMint(DepositHint hint, PublicKey key) {
        Optional<Deposit> known = ledger.coins().deposit(hint.outpoint());
        if (known.filter(deposit -> books.isFinal(deposit.receipt())).isEmpty()) {
            finder.consider(hint);
            return new Verdict.NotYet("deposit " + hint.outpoint() + " is unknown or not final");
        }
        Deposit deposit = known.orElseThrow();
        if (!deposit.isDescribedBy(hint)) {
            return new Verdict.Refuse("deposit " + hint.outpoint() + " is not as the intent describes it");
        }
        if (!books.isSecured(deposit)) {
            finder.consider(hint);
            return new Verdict.NotYet("deposit " + hint.outpoint() + " is not safely in the vault");
        }
        if (!books.signer(deposit).equals(Optional.of(key))) {
            return Verdicts.OTHER_SIGNER;
        }
        return books.mintDigest(deposit)
                .map(digest -> Verdicts.unless(policy.objection(deposit), digest))
                .orElseGet(() ->
                        new Verdict.Refuse("deposit " + hint.outpoint() + " earns no approval under the fee schedule"));
    }

    Verdict judgePlan(Plan plan, PublicKey key) {
        Ruling ruling = books.vault(estimate.rate(), books.paused().or(policy.withheld()))
                .map(vault -> VaultRules.endorse(vault.withoutContested(relay.lastAnswer()), plan))
                .orElse(new Ruling.Denied("the vault has no head yet"));
        return switch (ruling) {
            case Ruling.Allowed(Spend spend)
            when !spend.keys().contains(key) -> new Verdict.Refuse("none of its inputs is under this key");
            case Ruling.Allowed(Spend spend) ->
                new Verdict.Accept(spend.targets(key, books.chain().rules()));
            case Ruling.Denied(String reason) -> {
                // Almost any objection can come from a view that is a block or a message behind.
                wonder.accept(plan.sweeps());
                yield new Verdict.NotYet(reason);
            }
        };
    }
}
