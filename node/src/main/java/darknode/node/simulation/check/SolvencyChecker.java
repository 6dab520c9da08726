package darknode.node.simulation.check;

import darknode.base.Amount;
import darknode.chains.utxo.Output;
import darknode.node.simulation.chain.SimulatedGateway;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** No burn is settled twice, and the holdings cover the tokens on all hosts and whatever is still owed. */
public final class SolvencyChecker {
    private final Facts facts;
    private final Consumer<String> violations;

    public SolvencyChecker(Facts facts, Consumer<String> violations) {
        this.facts = facts;
        this.violations = violations;
    }

    /** The second amount is what approved deposits may still mint. */
    public void check(Amount holdings, Amount unclaimed) {
        List<Output> payouts = facts.payouts(1);
        // Not an amount, since forged tokens may take it past 256 bits.
        BigInteger liabilities = unclaimed.units();
        for (Burned burn : facts.burns()) {
            long settled = settlements(burn, payouts);
            if (settled > 1) {
                violations.accept(burn + " was paid, moved or refunded " + settled + " times");
            } else if (settled == 0) {
                liabilities = liabilities.add(burn.event().amount().units());
            }
        }
        for (SimulatedGateway gateway : facts.gateways()) {
            if (gateway.kind() == SimulatedGateway.Kind.MINT) {
                liabilities = liabilities.add(gateway.supply().units());
            }
        }
        if (holdings.units().compareTo(liabilities) < 0) {
            violations.accept("the %s holdings of %s do not cover liabilities of %s"
                    .formatted(facts.asset(), holdings, liabilities));
        }
    }

    private long settlements(Burned burn, List<Output> payouts) {
        long moves = facts.gateways().stream()
                .filter(gateway -> !gateway.equals(burn.gateway()) && gateway.isMinted(burn.nHash()))
                .count();
        int payments =
                burn.earns().map(owed -> Collections.frequency(payouts, owed)).orElse(0);
        return payments + moves + (burn.isRefunded() ? 1 : 0);
    }
}
