package darknode.node.simulation.check;

import darknode.base.Amount;
import darknode.chains.utxo.Output;
import darknode.contracts.RegistryState;
import darknode.node.simulation.chain.Entry;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads one coin's chain: only burns are paid, nothing is both approved and taken back, no malformed payment is swept,
 * miners get no more than the cap, and the coins cover all.
 */
public final class VaultChecker {
    private final CoinFacts facts;
    private final ApprovalChecker approvals;
    private final Consumer<String> violations;

    public VaultChecker(CoinFacts facts, ApprovalChecker approvals, Consumer<String> violations) {
        this.facts = facts;
        this.approvals = approvals;
        this.violations = violations;
    }

    public void check(RegistryState state) {

        if (!facts.burns().stream()
                .flatMap(burn -> burn.earns().stream())
                .toList()
                .containsAll(facts.payouts(1))) {
            violations.accept("the vault paid an output that no burn earned");
        }
        checkRefunds();
        checkMalformed();
        checkHoldings(state);
        checkFees();
    }

    private void checkRefunds() {
        facts.deposits().stream()
                .filter(paid ->
                        facts.isReclaimed(paid) && (approvals.isApproved(paid.outpoint()) || facts.isMinted(paid)))
                .forEach(paid -> violations.accept("deposit " + paid.outpoint() + " was both approved and taken back"));
    }

    private void checkMalformed() {
        facts.coin().everSigned().stream()
                .flatMap(signed -> signed.transaction().inputs().stream())
                .filter(facts.malformed()::contains)
                .forEach(swept -> violations.accept("malformed payment " + swept + " was swept"));
    }

    private void checkHoldings(RegistryState state) {
        List<CoinFacts.Paid> approved = facts.deposits().stream()
                .filter(paid -> approvals.isApproved(paid.outpoint()))
                .toList();
        Amount unclaimed = Amount.sum(
                approved,
                paid -> facts.isMinted(paid) ? Amount.ZERO : facts.earns(paid).orElse(paid.amount()));
        Amount unswept = Amount.sum(
                approved, paid -> facts.coin().unspent().containsKey(paid.outpoint()) ? paid.amount() : Amount.ZERO);
        // A deposit may be swept before it is approved, which only adds to the holdings.
        Amount holdings =
                Amount.sum(facts.heldUnder(facts.vaults(state)), Output::value).plus(unswept);
        new SolvencyChecker(facts, violations).check(holdings, unclaimed);
    }

    /** A child may make up for its parents, so the cap binds the vault chain as a whole. */
    private void checkFees() {
        List<Entry> mined = facts.coin().best().stream()
                .flatMap(block -> block.entries().stream())
                .filter(Entry::isSignedByCommittee)
                .toList();
        // Fees are set for the size that a transaction might have; signatures can come out a few bytes shorter.
        Amount cap = facts.terms()
                .limits()
                .maxRate()
                .percent(105)
                .feeFor(mined.stream().mapToInt(Entry::size).sum());
        if (Amount.sum(mined, Entry::fee).isAbove(cap)) {
            violations.accept("the vault paid miners more than the cap");
        }
    }
}
