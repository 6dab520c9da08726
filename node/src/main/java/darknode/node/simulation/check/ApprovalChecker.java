package darknode.node.simulation.check;

import darknode.bridge.work.Intent;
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
 * Only a final deposit is approved, for the one amount that it earns, and only an unpayable burn is refunded. An epoch in
 * which a deposit's key is retired approves it only after its sweep is final.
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
                checkMint(known, mint.deposit().outpoint(), item);
                known.deposit(mint.deposit().outpoint())
                        .filter(paid -> forum.groupKeys().indexOf(paid.gateway().key()) > 0)
                        .ifPresent(paid -> checkSwept(known, paid));
            }
            case Intent.Credit refund -> {
                if (known.burns().get((int) refund.burn().counter()).earns().isPresent()) {
                    violations.accept("a refund was signed for payable burn " + refund.burn());
                }
            }
            case Intent.Transact _, Intent.Rotate _ -> {}
        }
    }

    boolean isApproved(Outpoint deposit) {
        return approved.contains(deposit);
    }

    // A second approval of what has been minted is worth nothing.
    private void checkSwept(Facts known, Facts.Paid paid) {
        if (!known.gateway().isMinted(paid.nHash())
                && !known.hasFinalSpender(paid.outpoint(), Entry::isSignedByCommittee)) {
            violations.accept(
                    "deposit " + paid.outpoint() + " to a retired key was approved before its sweep was final");
        }
    }

    private void checkMint(Facts known, Outpoint outpoint, Binding.Item item) {
        approved.add(outpoint);
        int depth = known.coin().confirmations(outpoint.txid());
        if (depth < SimulatedCoin.CONFIRMATIONS) {
            violations.accept("deposit " + outpoint + " was approved before it was final, at depth " + depth);
        }
        Optional<Binding.Item> earned = known.deposit(outpoint)
                .flatMap(paid -> known.earns(paid)
                        .map(amount -> SimulatedGateway.mintDigest(paid.gateway(), paid.nHash(), amount))
                        .map(digest -> Binding.Item.of(item.intent(), List.of(Target.of(digest)))));
        if (!earned.equals(Optional.of(item))) {
            violations.accept("deposit " + outpoint + " was approved for an amount that it did not earn");
        }
    }
}
