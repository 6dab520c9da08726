package darknode.node.transfer;

import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.Fate;
import darknode.bridge.vault.Payment;
import java.util.Optional;

/**
 * How far a final burn has come.
 *
 * @param reason why it waits, or why it cannot be paid
 * @param payment the payout, once it is mined
 * @param refund what anybody may hand to the gateway's {@code refund}
 * @param refundedIn the host's transaction, once that is final
 */
public record BurnProgress(
        Burn burn,
        Stage stage,
        Optional<Fate> fate,
        Optional<String> reason,
        Optional<Payment> payment,
        Optional<Signature> refund,
        Optional<Bytes32> refundedIn) {

    public enum Stage {
        SIGNING,
        /** A signed transaction pays it, and waits to be mined. */
        PENDING,
        PAID,
        REFUNDABLE,
        REFUNDED,
        HELD
    }
}
