package darknode.node.api.rpc;

import darknode.base.Amount;
import darknode.bridge.burn.Fate;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.renvm.RenTransaction;
import darknode.node.api.wire.TransactionJson;
import darknode.node.index.Transfer;
import darknode.node.transfer.BurnProgress;
import darknode.node.transfer.MintProgress;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** A transaction and its status, as {@code ren_queryTx} answers. */
record RenReport(ObjectNode tx, String txStatus) {
    /** For a claim whose event this node has not seen. */
    static RenReport waiting(RenTransaction transaction) {
        return of(transaction, "confirming", Optional.empty());
    }

    static RenReport reverted(RenTransaction transaction, String reason) {
        return of(transaction, "reverted", Optional.of(RenOutput.reverted(reason)));
    }

    /** The transaction is the transfer's, as the client spelled it. */
    static RenReport of(RenTransaction transaction, Transfer transfer) {
        return switch (transfer) {
            case Transfer.Mint mint -> of(transaction, mint.progress());
            case Transfer.Release release -> of(transaction, release.progress());
        };
    }

    private static RenReport of(RenTransaction transaction, MintProgress mint) {
        return switch (mint.stage()) {
            case CONFIRMING -> waiting(transaction);
            case REJECTED, EXPIRED, RECLAIMED ->
                reverted(transaction, mint.reason().orElseThrow());
            case SIGNING, APPROVED, MINTED ->
                finishing(
                        transaction,
                        mint.approval()
                                .map(approval -> RenOutput.approved(
                                        mint.deposit().receipt().amount(),
                                        approval.amount(),
                                        approval.sigHash(),
                                        approval.signature())));
        };
    }

    private static RenReport of(RenTransaction transaction, BurnProgress burn) {
        return switch (burn.stage()) {
            case REFUNDABLE, REFUNDED, HELD ->
                reverted(transaction, burn.reason().orElse("it cannot be paid"));
            case APPROVED, CLAIMED -> finishing(transaction, burn.move().flatMap(move -> approved(burn, move)));
            case SIGNING, PENDING, PAID ->
                finishing(
                        transaction,
                        burn.payment()
                                .map(payment -> RenOutput.paid(
                                        burn.burn().event().amount(), payment.amount(), payment.outpoint())));
        };
    }

    private static Optional<RenOutput> approved(BurnProgress progress, Fate.Move move) {
        Amount amount = progress.burn().event().amount();
        return progress.approval()
                .map(signature ->
                        RenOutput.approved(amount, amount, progress.burn().sigHash(move), signature));
    }

    private static RenReport finishing(RenTransaction transaction, Optional<RenOutput> output) {
        return of(transaction, output.isPresent() ? "done" : "executing", output);
    }

    private static RenReport of(RenTransaction transaction, String status, Optional<RenOutput> output) {
        return new RenReport(TransactionJson.write(transaction, output), status);
    }
}
