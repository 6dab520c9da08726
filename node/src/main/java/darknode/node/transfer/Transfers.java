package darknode.node.transfer;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.burn.Fate;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Receipt;
import darknode.bridge.mint.Stray;
import darknode.bridge.schedule.Terms;
import darknode.chains.utxo.Outpoint;
import darknode.node.asset.AssetDesk;
import darknode.node.asset.Books;
import darknode.node.asset.CoinBooks;
import darknode.node.gateways.GatewayBook;
import darknode.node.ledger.Ledger;
import darknode.node.runtime.Refusal;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Answers clients' questions about one asset's transfers. */
public final class Transfers {
    private static final String LOST = "it is lost: somebody who holds its address's key spent it outside the vault";
    private static final String AWAITS_SWEEP =
            "its address is under a retired key, so it is approved once its sweep into the vault is final";

    private static final String REFUNDABLE =
            "it can still be taken back, so it is approved once its sweep into the vault is final";

    private final AssetDesk desk;
    private final Books books;
    private final Ledger ledger;
    private final GatewayBook gateways;
    private final Supplier<Optional<String>> signingTrouble;

    public Transfers(AssetDesk desk, GatewayBook gateways, Supplier<Optional<String>> signingTrouble) {
        this.desk = desk;
        this.books = desk.books();
        this.ledger = books.ledger();
        this.gateways = gateways;
        this.signingTrouble = signingTrouble;
    }

    /** A mined deposit. If this node lacks its approval, asking makes it fetch one or have it signed again. */
    public Optional<MintProgress> deposit(Outpoint outpoint) {
        Optional<MintProgress> found =
                books.coin().flatMap(coin -> ledger.deposit(outpoint).map(deposit -> progress(deposit, coin)));
        if (found.filter(mint -> mint.stage() == MintProgress.Stage.MINTED
                        && mint.approval().isEmpty())
                .isPresent()) {
            ledger.approvals().want(outpoint);
            ledger.changed();
        }
        return found;
    }

    public Optional<Stray> stray(Outpoint outpoint) {
        return ledger.coins().stray(outpoint);
    }

    /** The final burn with a host gateway's counter. */
    public Optional<BurnProgress> burn(String host, long counter) {
        return books.gatewayOn(host).flatMap(gateway -> burn(new BurnId(gateway, counter)));
    }

    /** As for a deposit, asking brings back the approval of a move that has been claimed. */
    public Optional<BurnProgress> burn(BurnId id) {
        Optional<BurnProgress> found = ledger.tokens().burn(id).map(this::progress);
        if (found.filter(burn -> burn.stage() == BurnProgress.Stage.CLAIMED
                        && burn.approval().isEmpty())
                .isPresent()) {
            ledger.approvals().want(id);
            ledger.changed();
        }
        return found;
    }

    /**
     * Takes a client's word that an output pays a gateway, and looks for it on the chain. Gives its true value, or
     * nothing if the chain node knows no such output; fails with a {@link Refusal} if it pays something else.
     */
    public CompletableFuture<Optional<Amount>> submit(Gateway gateway, Outpoint outpoint) {
        Optional<Refusal> refusal = gateways.objection(gateway);
        if (refusal.isPresent()) {
            return CompletableFuture.failedFuture(refusal.get());
        }
        Optional<Deposit> known = ledger.deposit(outpoint);
        if (known.isPresent()) {
            return known.get().gateway().isSameAs(gateway)
                    ? CompletableFuture.completedFuture(
                            Optional.of(known.get().receipt().amount()))
                    : CompletableFuture.failedFuture(
                            Refusal.invalid("output " + outpoint + " does not pay this gateway"));
        }
        // Watching it catches a deposit that is not mined yet. A mined one is found even if there is no room to watch.
        gateways.offer(gateways.registrationFor(gateway));
        return desk.finder().orElseThrow().lookUp(gateway, outpoint);
    }

    private MintProgress progress(Deposit deposit, CoinBooks coin) {
        Receipt receipt = deposit.receipt();
        Optional<Terms> terms = coin.termsFor(deposit);
        Optional<MintProgress.Approval> approval = ledger.approvals()
                .mint(deposit.outpoint())
                .flatMap(signature -> terms.map(then ->
                        new MintProgress.Approval(deposit.approvedAmount(then), deposit.sigHash(then), signature)));
        Optional<Bytes32> mintedIn = ledger.tokens().claim(deposit.outpoint());
        Optional<String> objection = terms.flatMap(deposit::objection).or(() -> abandonment(deposit, coin));
        MintProgress.Stage stage = stage(
                coin.isFinal(receipt),
                mintedIn.isPresent(),
                approval.isPresent(),
                objection.map(_ -> failure(deposit, coin)));
        return new MintProgress(
                deposit,
                stage,
                receipt.confirmationsAt(ledger.blocks().tipHeight()),
                coin.confirmationsNeeded(receipt),
                stage == MintProgress.Stage.SIGNING
                        ? desk.obstacle()
                                .or(() -> Optional.of(deposit.refundAt().isPresent() ? REFUNDABLE : AWAITS_SWEEP)
                                        .filter(_ -> coin.awaitsSweep(deposit)))
                                .or(() -> desk.policy().explain(() -> ledger.idOf(deposit)))
                                .or(signingTrouble)
                        : objection,
                approval,
                mintedIn);
    }

    private MintProgress.Stage stage(
            boolean isFinal, boolean minted, boolean approved, Optional<MintProgress.Stage> failure) {
        if (minted) {
            return MintProgress.Stage.MINTED;
        }
        if (approved) {
            return MintProgress.Stage.APPROVED;
        }
        // Until it is final it may move to a block under another schedule, so an objection is only a warning.
        if (!isFinal) {
            return MintProgress.Stage.CONFIRMING;
        }
        return failure.orElse(MintProgress.Stage.SIGNING);
    }

    private static Optional<String> abandonment(Deposit deposit, CoinBooks coin) {
        if (coin.isForfeit(deposit.outpoint())) {
            return Optional.of(deposit.refundAt().isPresent() ? "it has been taken back" : LOST);
        }
        return deposit.refundAt()
                .filter(_ -> coin.hasExpired(deposit.outpoint()))
                .map(opens -> "it is too close to its refund time to be swept; its refund key can spend it from block "
                        + opens);
    }

    private static MintProgress.Stage failure(Deposit deposit, CoinBooks coin) {
        if (deposit.refundAt().isPresent() && coin.isForfeit(deposit.outpoint())) {
            return MintProgress.Stage.RECLAIMED;
        }
        return coin.hasExpired(deposit.outpoint()) ? MintProgress.Stage.EXPIRED : MintProgress.Stage.REJECTED;
    }

    private BurnProgress progress(Burn burn) {
        Optional<Fate> fate = books.fate(burn);
        BurnProgress.Stage stage = stage(burn.id(), fate);
        Optional<String> reason = switch (fate.orElse(null)) {
            case Fate.Refund refund -> Optional.of(refund.reason());
            case Fate.Hold hold -> Optional.of(hold.reason());
            case null, default -> stage == BurnProgress.Stage.SIGNING ? delay(burn) : Optional.empty();
        };
        return new BurnProgress(
                burn,
                stage,
                fate,
                reason,
                ledger.payment(burn.id()),
                ledger.approvals().credit(burn.id()),
                ledger.tokens().refund(burn.id()).or(() -> ledger.tokens().claim(burn.id())));
    }

    private BurnProgress.Stage stage(BurnId id, Optional<Fate> fate) {
        if (ledger.payment(id).isPresent()) {
            return BurnProgress.Stage.PAID;
        }
        if (ledger.tokens().refund(id).isPresent()) {
            return BurnProgress.Stage.REFUNDED;
        }
        if (ledger.tokens().claim(id).isPresent()) {
            return BurnProgress.Stage.CLAIMED;
        }
        if (ledger.approvals().credit(id).isPresent() && fate.isPresent()) {
            return fate.get() instanceof Fate.Move ? BurnProgress.Stage.APPROVED : BurnProgress.Stage.REFUNDABLE;
        }
        if (fate.filter(Fate.Hold.class::isInstance).isPresent()) {
            return BurnProgress.Stage.HELD;
        }
        return ledger.isPaidOrSigned(id) ? BurnProgress.Stage.PENDING : BurnProgress.Stage.SIGNING;
    }

    private Optional<String> delay(Burn burn) {
        BurnId id = burn.id();
        return desk.obstacle()
                .or(() -> desk.policy().explain(() -> ledger.idOf(burn)))
                .or(() -> Optional.of("other members' policies hold it back").filter(_ -> desk.isHeldByOthers(id)))
                .or(() ->
                        books.paused().test(id) ? Optional.of("an earlier mint has no known source") : Optional.empty())
                .or(desk::vaultDelay)
                .or(signingTrouble);
    }
}
