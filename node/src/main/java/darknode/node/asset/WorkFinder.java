package darknode.node.asset;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Encoder;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.vault.Pending;
import darknode.bridge.vault.Ruling;
import darknode.bridge.vault.Spend;
import darknode.bridge.vault.Vault;
import darknode.bridge.vault.VaultPlanner;
import darknode.bridge.vault.VaultRules;
import darknode.bridge.work.Intent;
import darknode.chains.utxo.Outpoint;
import darknode.node.ledger.Ledger;
import darknode.node.signing.Work;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lists the mints and the vault transaction that need signing, as this member sees it. */
final class WorkFinder {
    private final CoinBooks books;
    private final Ledger ledger;
    private final VaultRelay relay;
    private final FeeEstimate estimate;
    private final PolicyGate policy;
    private final Signatures signatures;
    private final OwnPlans own = new OwnPlans();
    private final Map<Outpoint, Work> mints = new LinkedHashMap<>();
    private List<Work> transactions = List.of();
    private Optional<String> vaultDelay = Optional.empty();

    WorkFinder(CoinBooks books, VaultRelay relay, FeeEstimate estimate, PolicyGate policy, Signatures signatures) {
        this.books = books;
        this.ledger = books.ledger();
        this.relay = relay;
        this.estimate = estimate;
        this.policy = policy;
        this.signatures = signatures;
    }

    List<Work> find(Predicate<BurnId> leftOut) {
        mints.clear();
        for (Outpoint outpoint : ledger.approvals().wantedMints()) {
            ledger.coins().deposit(outpoint).flatMap(this::mintWork).ifPresent(work -> mints.put(outpoint, work));
        }
        transactions = vaultWork(leftOut);
        return found();
    }

    /** What {@link #find} would give, if nothing has happened since but that mints were approved. */
    List<Work> lessApproved() {
        mints.keySet().retainAll(ledger.approvals().wantedMints());
        return found();
    }

    /** Why the vault's open items cannot go into a transaction now. */
    Optional<String> vaultDelay() {
        return vaultDelay;
    }

    private List<Work> found() {
        return Stream.concat(mints.values().stream(), transactions.stream()).toList();
    }

    private Optional<Work> mintWork(Deposit deposit) {
        return books.isSecured(deposit) && policy.objection(deposit).isEmpty()
                ? books.signer(deposit).map(key -> Work.of(new Intent.Mint(deposit.hint()), key))
                : Optional.empty();
    }

    private List<Work> vaultWork(Predicate<BurnId> leftOut) {
        Optional<Vault> vault = books.vault(estimate.rate(), leftOut);
        Optional<Ruling> ruling =
                vault.flatMap(known -> relay.mempool().flatMap(mempool -> VaultPlanner.next(known, mempool)));
        vaultDelay =
                ruling.orElse(null) instanceof Ruling.Denied(String reason) ? Optional.of(reason) : Optional.empty();
        if (!(ruling.orElse(null) instanceof Ruling.Allowed(Spend fresh))) {
            return List.of();
        }
        // The planner's view, or half-signed sweeps of a contested output could take the place of every fresh plan.
        Vault view = vault.orElseThrow().avoidingContested(relay.lastAnswer());
        Spend spend = begun(view, fresh.plan().head()).orElse(fresh);
        own.add(spend.plan(), view.tip());
        // Members' plans differ in fee and items, so the work is named by the head and by what it has to outbid.
        Outpoint head = spend.plan().head();
        Optional<Amount> rivalFee = view.rivals(head).stream().findFirst().map(Pending::fee);
        Bytes id = new Encoder()
                .value(head, Outpoint::write)
                .optional(rivalFee, (fee, out) -> out.amount(fee))
                .toBytes();
        Bytes intent = new Intent.Transact(books.asset(), spend.plan()).encode();
        return signatures.missingParts(spend).stream()
                .map(key -> new Work(id, intent, true, key))
                .toList();
    }

    /** Each key signs in a session of its own. If every new item made a new plan, the parts might never meet. */
    private Optional<Spend> begun(Vault vault, Outpoint head) {
        return signatures.begun().stream()
                .filter(plan -> plan.head().equals(head)
                        && own.isRecent(plan, vault.tip(), vault.limits().patience()))
                .flatMap(plan -> VaultRules.endorse(vault, plan) instanceof Ruling.Allowed(Spend spend)
                        ? Stream.of(spend)
                        : Stream.empty())
                .findFirst();
    }
}
