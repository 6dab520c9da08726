package darknode.node.transfer;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Deposit;
import java.util.Optional;

/**
 * How far a mined deposit has come.
 *
 * @param reason why it waits, or why it was rejected
 * @param mintedIn the host's transaction, once that is final
 */
public record MintProgress(
        Deposit deposit,
        Stage stage,
        long confirmations,
        int confirmationsNeeded,
        Optional<String> reason,
        Optional<Approval> approval,
        Optional<Bytes32> mintedIn) {

    public enum Stage {
        CONFIRMING,
        SIGNING,
        APPROVED,
        MINTED,
        REJECTED,
        /** It was not swept in time, and is left to its refund key. */
        EXPIRED,
        RECLAIMED
    }

    /** What the recipient hands to the gateway's {@code mint}. */
    public record Approval(Amount amount, Bytes32 sigHash, Signature signature) {}
}
