package darknode.node.asset;

import darknode.base.Bytes32;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.burn.Fate;
import darknode.bridge.mint.Deposit;
import darknode.bridge.solvency.Balance;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.MintEvent;
import darknode.node.ledger.Halt;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.UnmatchedMint;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches every final mint to its source, and halts the asset if the holdings no longer cover what is owed. */
final class SolvencyWatch {
    private final Books books;
    private final Ledger ledger;
    private long checked = -1;

    SolvencyWatch(Books books) {
        this.books = books;
        this.ledger = books.ledger();
    }

    void check() {
        matchMints();
        checkBalance();
        checked = ledger.revision();
    }

    void checkIfChanged() {
        if (checked != ledger.revision()) {
            check();
        }
    }

    private void matchMints() {
        Map<Bytes32, List<Burn>> open = ledger.tokens().unmatched().isEmpty()
                ? Map.of()
                : books.openBurns().collect(Collectors.groupingBy(Burn::nHash));
        ledger.tokens().match(mint -> switch (mint.event()) {
            case MintEvent.Claim claim ->
                matchDeposit(mint, claim) || matchMove(mint, claim, candidates(claim.nHash(), open));
            case MintEvent.Refund refund -> match(mint, refund);
        });
    }

    private void checkBalance() {
        balance()
                .filter(balance -> !balance.isSolvent())
                .ifPresent(balance -> ledger.halt(new Halt(
                        "the holdings of %s fall short of tokens, approvals and unpaid burns by %s"
                                .formatted(balance.holdings(), balance.deficit()),
                        false)));
    }

    /** Empty while a shortfall would prove nothing, because this member has seen more of one chain than of another. */
    Optional<Balance> balance() {
        return ledger.tokens().unmatched().isEmpty() && !hasPaidUnseenBurns() ? books.balance() : Optional.empty();
    }

    private boolean hasPaidUnseenBurns() {
        return ledger.coins().paidUpTo().entrySet().stream()
                .anyMatch(paid -> ledger.tokens()
                                .cursor(paid.getKey().intValue())
                                .map(GatewayCursor::burns)
                                .orElse(0L)
                        < paid.getValue());
    }

    private List<Burn> candidates(Bytes32 nHash, Map<Bytes32, List<Burn>> open) {
        Stream<Burn> approved =
                ledger.tokens().credited().with(nHash).stream().flatMap(id -> ledger.tokens().burn(id).stream());
        return Stream.concat(approved, open.getOrDefault(nHash, List.of()).stream())
                .toList();
    }

    private boolean matchDeposit(UnmatchedMint mint, MintEvent.Claim claim) {
        Optional<Deposit> source = ledger.coins().depositWith(claim.nHash());
        source.ifPresent(deposit -> {
            boolean approved = deposit.gateway().host().equals(mint.host())
                    && deposit.gateway().to().equals(claim.to())
                    && ledger.tokens()
                            .mintable(deposit.outpoint())
                            .filter(amount -> !claim.amount().isAbove(amount))
                            .isPresent();
            if (approved) {
                ledger.tokens().claimed(deposit.outpoint(), claim.transaction());
                ledger.approvals().stopWanting(deposit.outpoint());
            } else {
                haltFor(mint, "is not what deposit " + deposit.outpoint() + " earned");
            }
        });
        return source.isPresent();
    }

    /**
     * A transaction without a chain id can be replayed on another host, so several burns may share an nHash. Then none
     * that fits proves nothing, and taking the largest that fits never overstates what is still owed.
     */
    private boolean matchMove(UnmatchedMint mint, MintEvent.Claim claim, List<Burn> candidates) {
        Optional<Fate> earned = Optional.of(new Fate.Move(mint.host(), claim.to()));
        Optional<Burn> source = candidates.stream()
                .filter(burn -> books.fate(burn).equals(earned)
                        && !claim.amount().isAbove(burn.event().amount()))
                .filter(burn -> ledger.tokens().claim(burn.id()).isEmpty())
                .max(Comparator.comparing(burn -> burn.event().amount()));
        source.ifPresent(burn -> ledger.tokens().claimed(burn.id(), claim.transaction()));
        return source.isPresent();
    }

    private boolean match(UnmatchedMint mint, MintEvent.Refund refund) {
        Optional<Burn> source = ledger.tokens().burn(new BurnId(mint.gateway(), refund.burnCounter()));
        Optional<Fate> fate = source.flatMap(books::fate);
        if (source.isEmpty() || fate.isEmpty()) {
            return false;
        }
        Burn burn = source.get();
        if (fate.get() instanceof Fate.Refund
                && refund.amount().equals(burn.event().amount())
                && ledger.tokens().refund(burn.id()).isEmpty()) {
            ledger.tokens().refunded(burn.id(), refund.transaction());
        } else {
            haltFor(mint, "refunds burn " + burn.id() + ", which earned no such refund");
        }
        return true;
    }

    private void haltFor(UnmatchedMint mint, String fault) {
        ledger.halt(new Halt(
                "the mint in " + mint.host() + " transaction 0x" + mint.event().transaction() + " " + fault, false));
    }
}
