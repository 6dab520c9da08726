package darknode.node.transfer;

import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.Fate;
import darknode.bridge.vault.Payment;
import java.util.Optional;

/**
 * How far a final burn or lock has come.
 *
 * @param reason why it waits, or why it cannot be paid
 * @param payment the payout, once it is mined
 * @param approval the signature of its refund, or of its move to another host
 * @param usedIn the host's transaction that used the approval, once that is final
 */
public record BurnProgress(
        Burn burn,
        Stage stage,
        Optional<Fate> fate,
        Optional<String> reason,
        Optional<Payment> payment,
        Optional<Signature> approval,
        Optional<Bytes32> usedIn) {
    public Optional<Fate.Move> move() {
        return fate.filter(Fate.Move.class::isInstance).map(Fate.Move.class::cast);
    }

    /** What anybody may hand to the gateway's {@code refund}. */
    public Optional<Signature> refund() {
        return approval.filter(_ -> fate.orElse(null) instanceof Fate.Refund);
    }

    public enum Stage {
        SIGNING,
        /** A signed transaction pays it, and waits to be mined. */
        PENDING,
        PAID,
        /** Its recipient may mint or release it on the destination. */
        APPROVED,
        CLAIMED,
        REFUNDABLE,
        REFUNDED,
        HELD
    }
}
