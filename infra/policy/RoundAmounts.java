import darknode.bridge.policy.Decision;
import darknode.bridge.policy.TransferPolicy;
import darknode.bridge.policy.Proposal;
import java.math.BigInteger;

/** An example policy: deposits of a whole number of coins are held for review. */
public final class RoundAmounts implements TransferPolicy {
    private static final BigInteger COIN = BigInteger.valueOf(100_000_000);

    @Override
    public Decision decide(Proposal transfer) {
        boolean round = transfer.amount().units().mod(COIN).signum() == 0;
        return transfer.kind() == Proposal.Kind.MINT && round
                ? Decision.review("it is a whole number of coins")
                : Decision.approve();
    }
}
