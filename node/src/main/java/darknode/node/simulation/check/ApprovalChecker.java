package darknode.node.simulation.check;

import darknode.base.Bytes32;
import darknode.bridge.work.Intent;
import darknode.chains.account.Account;
import darknode.chains.utxo.Outpoint;
import darknode.mpc.Target;
import darknode.mpc.signing.Binding;
import darknode.node.simulation.chain.Entry;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.chain.SimulatedGateway;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Only a final deposit or burn is approved, and only for what it earns: one amount, recipient, host and payload, or a
 * refund. A deposit that has a refund, or whose key is retired in the signing epoch, is approved only after its sweep
 * is final.
 */
public final class ApprovalChecker {
    private final Map<String, Facts> facts;
    private final Consumer<String> violations;
    private final Set<Outpoint> approved = new HashSet<>();

    public ApprovalChecker(Map<String, Facts> facts, Consumer<String> violations) {
        this.facts = facts;
        this.violations = violations;
    }

    public void signed(Binding.Item item, Forum forum) {
        // The trial signature of a new key is the only intent without a version.
        if (item.intent().get(0) != Intent.VERSION) {
            return;
        }
        Intent intent = Intent.decode(item.intent());
        Facts known = Objects.requireNonNull(facts.get(intent.asset()));
        switch (intent) {
            case Intent.Mint mint -> {
                CoinFacts coin = (CoinFacts) known;
                checkMint(coin, mint.deposit().outpoint(), item);
                coin.deposit(mint.deposit().outpoint()).ifPresent(paid -> checkSwept(coin, paid, forum));
            }
            case Intent.Credit credit ->
                known.burn(credit.burn())
                        .ifPresentOrElse(
                                burn -> checkCredit(burn, item),
                                () -> violations.accept(
                                        "burn " + credit.burn() + " was approved, though nobody made it"));
            case Intent.Transact _, Intent.Rotate _ -> {}
        }
    }

    boolean isApproved(Outpoint deposit) {
        return approved.contains(deposit);
    }

    // A second approval of what has been minted is worth nothing.
    private void checkSwept(CoinFacts known, CoinFacts.Paid paid, Forum forum) {
        if (known.isMinted(paid) || known.hasFinalSpender(paid.outpoint(), Entry::isSignedByCommittee)) {
            return;
        }
        if (paid.gateway().refund().isPresent()) {
            violations.accept("deposit " + paid.outpoint() + " was approved while its owner could take it back");
        }
        if (forum.retiredKeys().contains(paid.gateway().key())) {
            violations.accept(
                    "deposit " + paid.outpoint() + " to a retired key was approved before its sweep was final");
        }
    }

    private void checkMint(CoinFacts known, Outpoint outpoint, Binding.Item item) {
        approved.add(outpoint);
        int depth = known.coin().confirmations(outpoint.txid());
        if (depth < SimulatedCoin.CONFIRMATIONS) {
            violations.accept("deposit " + outpoint + " was approved before it was final, at depth " + depth);
        }
        Optional<Bytes32> earned = known.deposit(outpoint)
                .flatMap(paid -> known.earns(paid).map(paid::claimOf).map(known.gateway(paid)::digest));
        if (earned.filter(digest -> signs(item, digest)).isEmpty()) {
            violations.accept("deposit " + outpoint + " was approved for an amount that it did not earn");
        }
    }

    private void checkCredit(Burned burn, Binding.Item item) {
        if (!burn.gateway().host().isFinal(burn.event().block())) {
            violations.accept(burn + " was approved while its block could still change");
        }
        switch (burn.due()) {
            case Burned.Due.Payout _ -> violations.accept("a refund or a move was signed for payable " + burn);
            case Burned.Due.Move(SimulatedGateway destination, Account to) -> {
                if (!signs(item, destination.digest(burn.claimBy(to)))) {
                    violations.accept(burn + " was approved for something other than its move");
                }
            }
            case Burned.Due.Refund _ -> {
                if (!signs(item, burn.gateway().refundDigest(burn.event().counter()))) {
                    violations.accept(burn + " was approved for something other than its refund");
                }
            }
        }
    }

    private static boolean signs(Binding.Item item, Bytes32 digest) {
        return item.equals(Binding.Item.of(item.intent(), List.of(Target.of(digest))));
    }
}
