package darknode.node.asset;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Deposit;
import darknode.bridge.vault.Pending;
import darknode.bridge.vault.Plan;
import darknode.bridge.vault.Ruling;
import darknode.bridge.vault.Spend;
import darknode.bridge.vault.VaultRules;
import darknode.chains.utxo.Outpoint;
import darknode.node.ledger.Ledger;
import darknode.node.runtime.TransferLog;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores the signatures of mints and vault transactions, once they verify against digests computed here. */
final class Signatures {
    private static final Logger LOG = LoggerFactory.getLogger(Signatures.class);

    // Far more than the sessions that can be open at once. A part that is dropped is signed again.
    private static final int MAX_UNFINISHED = 128;

    private final CoinBooks books;
    private final Ledger ledger;
    private final SequencedMap<Plan, Map<PublicKey, List<Signature>>> unfinished = new LinkedHashMap<>();

    Signatures(CoinBooks books) {
        this.books = books;
        this.ledger = books.ledger();
    }

    /** Takes what a session signed with one key, which may be only a part of the transaction. */
    void acceptPart(Plan plan, PublicKey key, List<Signature> signatures) {
        Map<PublicKey, List<Signature>> parts = unfinished.computeIfAbsent(plan, _ -> new HashMap<>());
        parts.put(key, signatures);
        rebuild(plan).flatMap(spend -> spend.merge(parts)).ifPresent(whole -> {
            unfinished.remove(plan);
            acceptPlan(plan, whole);
        });
        if (unfinished.size() > MAX_UNFINISHED) {
            unfinished.pollFirstEntry();
        }
        ledger.changed();
    }

    /** The plans of which some key's part is signed, oldest first. */
    List<Plan> begun() {
        return List.copyOf(unfinished.keySet());
    }

    /** The keys whose parts of a transaction are still to be signed. */
    List<PublicKey> missingParts(Spend spend) {
        Map<PublicKey, List<Signature>> parts = unfinished.getOrDefault(spend.plan(), Map.of());
        List<PublicKey> missing =
                spend.keys().stream().filter(key -> !parts.containsKey(key)).toList();
        // With none missing, the books did not allow the plan when its last part came. Signing anew tries that again.
        return missing.isEmpty() ? spend.keys() : missing;
    }

    void acceptMint(Outpoint outpoint, Signature signature) {
        Optional<Deposit> deposit = ledger.coins().deposit(outpoint);
        if (ledger.approvals().mint(outpoint).isEmpty()
                && !books.isForfeit(outpoint)
                && verifies(deposit.flatMap(books::signer), deposit.flatMap(books::mintDigest), signature)) {
            TransferLog.about(LOG.atInfo(), () -> ledger.idOf(deposit.orElseThrow()))
                    .log("{} deposit {} is approved", books.asset(), outpoint);
            ledger.approve(outpoint, signature);
        }
    }

    void acceptPlan(Plan plan, List<Signature> signatures) {
        if (ledger.pending().has(plan, signatures)) {
            return;
        }
        rebuild(plan)
                .flatMap(spend -> spend.signed(
                        signatures, books.chain().rules(), ledger.blocks().tipHeight()))
                .ifPresent(pending -> {
                    LOG.info(
                            "{} vault transaction {} is signed: sweeps {}, payouts {}, fee {}",
                            books.asset(),
                            pending.txid(),
                            plan.sweeps().size(),
                            plan.burns().size(),
                            plan.fee());
                    ledger.pending().add(pending, this::sweepsWhatOthersCanSpend);
                    ledger.changed();
                });
    }

    private Optional<Spend> rebuild(Plan plan) {
        Optional<Ruling> ruling =
                books.vault(Optional.empty(), _ -> false).map(vault -> VaultRules.rebuild(vault, plan));
        return ruling.orElse(null) instanceof Ruling.Allowed(Spend spend) ? Optional.of(spend) : Optional.empty();
    }

    private static boolean verifies(Optional<PublicKey> key, Optional<Bytes32> digest, Signature signature) {
        return key.isPresent() && digest.isPresent() && key.get().verifies(digest.get(), signature);
    }

    private boolean sweepsWhatOthersCanSpend(Pending pending) {
        return pending.plan().sweeps().stream()
                .flatMap(outpoint -> ledger.coins().holding(outpoint).stream())
                .anyMatch(holding ->
                        books.isRetired(holding.key()) || holding.refundAt().isPresent());
    }
}
