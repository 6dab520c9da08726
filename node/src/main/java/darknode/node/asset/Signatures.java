package darknode.node.asset;

import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.bridge.burn.BurnId;
import darknode.bridge.vault.Plan;
import darknode.bridge.vault.Ruling;
import darknode.bridge.vault.Spend;
import darknode.bridge.vault.VaultRules;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.Outpoint;
import darknode.node.ledger.Ledger;
import darknode.node.runtime.TransferLog;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores signatures from sessions and from peers, once they verify against digests computed here. */
final class Signatures {
    private static final Logger LOG = LoggerFactory.getLogger(Signatures.class);

    private final Books books;
    private final Ledger ledger;

    Signatures(Books books) {
        this.books = books;
        this.ledger = books.ledger();
    }

    void accept(Intent intent, List<Signature> signatures) {
        if (signatures.isEmpty()) {
            return;
        }
        switch (intent) {
            case Intent.Mint mint -> acceptMint(mint.deposit().outpoint(), signatures.getFirst());
            case Intent.Refund refund -> acceptRefund(refund.burn(), signatures.getFirst());
            case Intent.Transact transact -> acceptPlan(transact.plan(), signatures);
        }
    }

    private void acceptMint(Outpoint outpoint, Signature signature) {
        if (ledger.approvals().mint(outpoint).isEmpty()
                && verifies(ledger.coins().deposit(outpoint).flatMap(books::mintDigest), signature)) {
            TransferLog.about(
                            LOG.atInfo(),
                            () -> ledger.idOf(ledger.coins().deposit(outpoint).orElseThrow()))
                    .log("{} deposit {} is approved", books.chain().asset(), outpoint);
            ledger.approvals().addMint(outpoint, signature);
            ledger.changed();
        }
    }

    private void acceptRefund(BurnId burn, Signature signature) {
        if (ledger.approvals().refund(burn).isEmpty()
                && verifies(ledger.tokens().burn(burn).flatMap(books::refundDigest), signature)) {
            TransferLog.about(
                            LOG.atInfo(),
                            () -> ledger.idOf(ledger.tokens().burn(burn).orElseThrow()))
                    .log("The refund of {} burn {} is approved", books.chain().asset(), burn);
            ledger.approvals().addRefund(burn, signature);
            ledger.changed();
        }
    }

    private void acceptPlan(Plan plan, List<Signature> signatures) {
        if (ledger.pending().has(plan, signatures)) {
            return;
        }
        Optional<Ruling> ruling =
                books.vault(Optional.empty(), _ -> false).map(vault -> VaultRules.rebuild(vault, plan));
        if (ruling.orElse(null) instanceof Ruling.Allowed(Spend spend)) {
            spend.signed(signatures, books.chain().rules(), ledger.blocks().tipHeight())
                    .ifPresent(pending -> {
                        LOG.info(
                                "{} vault transaction {} is signed: sweeps {}, payouts {}, fee {}",
                                books.chain().asset(),
                                pending.txid(),
                                plan.sweeps().size(),
                                plan.burns().size(),
                                plan.fee());
                        ledger.pending().add(pending);
                        ledger.changed();
                    });
        }
    }

    private boolean verifies(Optional<Bytes32> digest, Signature signature) {
        return digest.filter(found -> books.isSignedByCommittee(found, signature))
                .isPresent();
    }
}
