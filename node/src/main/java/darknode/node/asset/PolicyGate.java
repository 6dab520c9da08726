package darknode.node.asset;

import darknode.base.Bytes32;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.burn.Fate;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.policy.Proposal;
import darknode.chains.account.Account;
import darknode.chains.host.BurnEvent;
import darknode.chains.utxo.Outpoint;
import darknode.node.ledger.Ledger;
import darknode.node.policy.Screening;
import darknode.node.policy.Standing;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts an asset's open transfers before the operator's policy. */
public final class PolicyGate {
    private static final Standing UNREAD = new Standing(
            Standing.State.UNANSWERED, Standing.Source.RULE, "its host has not been read", Optional.empty());

    private final Books books;
    private final Ledger ledger;
    private final Screening screening;

    PolicyGate(Books books, Screening screening) {
        this.books = books;
        this.ledger = books.ledger();
        this.screening = screening;
    }

    public Screening screening() {
        return screening;
    }

    /** Empty if it may be endorsed. What has been signed or minted may always be signed again: that allows no more. */
    Optional<Standing> objection(Deposit deposit) {
        return screening.isRestricted() && isUnsigned(deposit.outpoint())
                ? objection(proposal(deposit), isRead(deposit))
                : Optional.empty();
    }

    Optional<Standing> objection(Burn burn) {
        return screening.isRestricted() && isUnsigned(burn.id())
                ? objection(proposal(burn), isRead(burn))
                : Optional.empty();
    }

    /**
     * A burn in a signed transaction can be mined anyway, and holding it would only stop that one's fee from rising.
     */
    Predicate<BurnId> withheld() {
        if (!screening.isRestricted()) {
            return _ -> false;
        }
        Set<BurnId> signed = ledger.pending().all().stream()
                .flatMap(pending -> pending.plan().burns().stream())
                .collect(Collectors.toSet());
        return id -> !signed.contains(id)
                && ledger.tokens().burn(id).flatMap(this::objection).isPresent();
    }

    /** Decides on all that is open, oldest first, and gives the burns that this node withholds. */
    List<BurnId> review() {
        if (!screening.isRestricted()) {
            return List.of();
        }
        Stream<Proposal> mints = ledger.approvals().wantedMints().stream()
                .filter(this::isUnsigned)
                .flatMap(outpoint -> ledger.coins().deposit(outpoint).stream())
                .filter(deposit -> books.coin().orElseThrow().isSecured(deposit) && isRead(deposit))
                .sorted(Comparator.comparing(
                        deposit -> deposit.receipt().block().height()))
                .map(this::proposal);
        List<BurnId> burns = ledger.tokens().openBurns().keySet().stream()
                .filter(this::isUnsigned)
                .toList();
        screening.review(
                Stream.concat(
                                mints,
                                burns.stream()
                                        .flatMap(id -> ledger.tokens().burn(id).stream())
                                        .filter(this::isRead)
                                        .map(this::proposal))
                        .toList(),
                books.height());
        return burns.stream().filter(withheld()).toList();
    }

    /** For clients, who hear of the state but not of the rule. */
    public Optional<String> explain(Supplier<Bytes32> id) {
        return screening.isRestricted()
                ? screening
                        .find(id.get())
                        .filter(standing -> !standing.isApproved())
                        .map(standing -> standing.state().wording())
                : Optional.empty();
    }

    private boolean isUnsigned(BurnId id) {
        return ledger.payment(id).isEmpty()
                && ledger.tokens().claim(id).isEmpty()
                && !ledger.approvals().wasSigned(id);
    }

    private boolean isUnsigned(Outpoint deposit) {
        return ledger.tokens().claim(deposit).isEmpty() && !ledger.approvals().wasSigned(deposit);
    }

    private boolean isRead(Deposit deposit) {
        return books.hasRead(books.gatewayOn(deposit.gateway().host()));
    }

    private boolean isRead(Burn burn) {
        return books.hasRead(books.venue(burn).or(() -> Optional.of(burn.gateway())));
    }

    // While its host is unread, all of history looks open, and would use up the daily limit.
    private Optional<Standing> objection(Proposal transfer, boolean isRead) {
        return Optional.of(isRead ? screening.decide(transfer, books.height()) : UNREAD)
                .filter(standing -> !standing.isApproved());
    }

    private Proposal proposal(Deposit deposit) {
        Gateway gateway = deposit.gateway();
        return new Proposal(
                ledger.idOf(deposit),
                Proposal.Kind.MINT,
                gateway.asset(),
                gateway.host(),
                deposit.receipt().amount(),
                deposit.outpoint().txid(),
                books.origin().addressOf(gateway).text(),
                gateway.to().toString(),
                gateway.payload());
    }

    private Proposal proposal(Burn burn) {
        BurnEvent event = burn.event();
        Optional<Fate.Move> move =
                books.fate(burn).filter(Fate.Move.class::isInstance).map(Fate.Move.class::cast);
        return new Proposal(
                ledger.idOf(burn),
                Proposal.Kind.BURN,
                burn.asset(),
                burn.host(),
                event.amount(),
                event.transaction(),
                event.refundTo().map(Account::toString).orElse(""),
                move.map(known -> known.to().toString())
                        .orElseGet(() -> new String(event.to().toArray(), StandardCharsets.UTF_8)),
                event.payload(),
                move.map(Fate.Move::host).orElse(""));
    }
}
