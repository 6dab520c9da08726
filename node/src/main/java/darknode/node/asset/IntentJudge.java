package darknode.node.asset;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.DepositHint;
import darknode.bridge.vault.Plan;
import darknode.bridge.vault.Ruling;
import darknode.bridge.vault.Spend;
import darknode.bridge.vault.VaultRules;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.Outpoint;
import darknode.mpc.Target;
import darknode.mpc.Verdict;
import darknode.node.follow.DepositFinder;
import darknode.node.ledger.Ledger;
import darknode.node.policy.Standing;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Decides, from this member's own ledger alone, whether an intent may be signed and which digests it means. */
final class IntentJudge {
    private static final Verdict OTHER_SIGNER =
            new Verdict.NotYet("this member sees another key as the gateway's authority");

    private final Books books;
    private final Ledger ledger;
    private final DepositFinder finder;
    private final FeeEstimate estimate;
    private final VaultRelay relay;
    private final Authorities authorities;
    private final Consumer<List<Outpoint>> wonder;
    private final PolicyGate policy;

    IntentJudge(
            Books books,
            DepositFinder finder,
            FeeEstimate estimate,
            VaultRelay relay,
            Consumer<List<Outpoint>> wonder,
            PolicyGate policy,
            Authorities authorities) {
        this.policy = policy;
        this.authorities = authorities;
        this.relay = relay;
        this.books = books;
        this.ledger = books.ledger();
        this.finder = finder;
        this.estimate = estimate;
        this.wonder = wonder;
    }

    Verdict judge(Intent intent, PublicKey key) {
        return switch (intent) {
            case Intent.Mint mint -> judgeMint(mint.deposit(), key);
            case Intent.Refund refund -> judgeRefund(refund.burn(), key);
            case Intent.Transact transact -> judgePlan(transact.plan(), key);
            case Intent.Rotate rotate -> authorities.judge(rotate, key);
        };
    }

    private Verdict judgeMint(DepositHint hint, PublicKey key) {
        Optional<Deposit> known = ledger.coins().deposit(hint.outpoint());
        if (known.filter(deposit -> books.isFinal(deposit.receipt())).isEmpty()) {
            finder.consider(hint);
            return new Verdict.NotYet("deposit " + hint.outpoint() + " is unknown or not final");
        }
        Deposit deposit = known.orElseThrow();
        if (!deposit.hint().equals(hint)) {
            return new Verdict.Refuse("deposit " + hint.outpoint() + " is not as the intent describes it");
        }
        if (!books.isSecured(deposit)) {
            finder.consider(hint);
            return new Verdict.NotYet("deposit " + hint.outpoint() + " is not safely in the vault");
        }
        if (!books.signer(deposit).equals(Optional.of(key))) {
            return OTHER_SIGNER;
        }
        Optional<Bytes32> digest = books.mintDigest(deposit);
        return digest.flatMap(_ -> policy.objection(deposit))
                .map(IntentJudge::decline)
                .orElseGet(() ->
                        accept(digest, "deposit " + hint.outpoint() + " earns no approval under the fee schedule"));
    }

    private Verdict judgeRefund(BurnId id, PublicKey key) {
        Optional<Burn> burn = ledger.tokens().burn(id);
        if (burn.isEmpty() || books.paused().test(id)) {
            return new Verdict.NotYet("burn " + id + " is unknown, not final, or follows an unmatched mint");
        }
        if (!books.signer(id).equals(Optional.of(key))) {
            return OTHER_SIGNER;
        }
        Optional<Bytes32> digest = books.refundDigest(burn.get());
        return digest.flatMap(_ -> policy.objection(burn.get()))
                .map(IntentJudge::decline)
                .orElseGet(() -> accept(digest, "burn " + id + " is not refundable"));
    }

    private Verdict judgePlan(Plan plan, PublicKey key) {
        Ruling ruling = books.vault(estimate.rate(), books.paused().or(policy.withheld()))
                .map(vault -> VaultRules.endorse(vault.withoutContested(relay.lastAnswer()), plan))
                .orElse(new Ruling.Denied("the vault has no head yet"));
        return switch (ruling) {
            case Ruling.Allowed(Spend spend)
            when !spend.keys().contains(key) -> new Verdict.Refuse("none of its inputs is under this key");
            case Ruling.Allowed(Spend spend) ->
                new Verdict.Accept(spend.digests(key, books.chain().rules()).stream()
                        .map(Target::of)
                        .toList());
            case Ruling.Denied(String reason) -> {
                // Almost any objection can come from a view that is a block or a message behind.
                wonder.accept(plan.sweeps());
                yield new Verdict.NotYet(reason);
            }
        };
    }

    private static Verdict decline(Standing standing) {
        return standing.state() == Standing.State.UNANSWERED
                ? new Verdict.NotYet("a member's policy has not decided yet")
                : new Verdict.Refuse("a member's policy holds it back");
    }

    private static Verdict accept(Optional<Bytes32> digest, String otherwise) {
        return digest.<Verdict>map(found -> new Verdict.Accept(List.of(Target.of(found))))
                .orElseGet(() -> new Verdict.Refuse(otherwise));
    }
}
