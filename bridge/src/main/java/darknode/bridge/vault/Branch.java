package darknode.bridge.vault;

import darknode.base.Amount;
import darknode.chains.utxo.Outpoint;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A head that a new transaction could spend, and the unconfirmed transactions that lead to it from the mined head. */
record Branch(Vault vault, List<Pending> ancestors) {
    /** Mempools take chains of 25; the rest is left for recipients who spend their payouts. */
    static final int MAX_ANCESTORS = 10;

    static Branch mined(Vault vault) {
        return new Branch(vault, List.of());
    }

    static Optional<Branch> endingAt(Vault vault, Outpoint head) {
        if (head.equals(vault.head().outpoint())) {
            return Optional.of(mined(vault));
        }
        return vault.pending().stream()
                .filter(parent -> parent.next().outpoint().equals(head))
                .findFirst()
                .flatMap(parent -> endingAt(vault, parent.plan().head()).map(branch -> branch.through(parent)));
    }

    Branch through(Pending next) {
        return new Branch(
                vault, Stream.concat(ancestors.stream(), Stream.of(next)).toList());
    }

    Head head() {
        return ancestors.isEmpty() ? vault.head() : ancestors.getLast().next();
    }

    List<Pending> rivals() {
        return vault.rivals(head().outpoint());
    }

    /** The one that a replacement has to outbid; the list is empty if there is none. */
    List<Pending> dearestRival() {
        return rivals().stream().limit(1).toList();
    }

    /** The open items that the dearest rival has. */
    Batch promised() {
        return open().matching(dearestRival(), true);
    }

    /** All that is neither swept nor paid on the way to this head. */
    Batch open() {
        return new Batch(vault.sweeps(), vault.payouts()).without(ancestors);
    }

    /** What a transaction may add to its dearest rival: the rest, less the deposits whose refund is near. */
    Batch addable() {
        Batch rest = open().without(dearestRival());
        return new Batch(
                rest.sweeps().stream().filter(Predicate.not(vault::isClosing)).toList(), rest.payouts());
    }

    /** The transactions that miners have been offered so far: the ancestors, then the dearest rival. */
    List<Pending> offered() {
        return Stream.concat(ancestors.stream(), dearestRival().stream()).toList();
    }

    /** Whether the last offer has been passed over for too many blocks, and a higher fee here could change that. */
    boolean isStuck() {
        if (rivals().isEmpty() && !vault.rules().policy().childPaysForParent()) {
            return false;
        }
        List<Pending> offered = offered();
        return !offered.isEmpty()
                && vault.tip().since(offered.getLast().since())
                        >= vault.limits().patience();
    }

    boolean isUnderRetiredKey() {
        return !head().lock().equals(vault.current());
    }

    /** Whether the head is under a retired key, and no dearest rival takes it to the current one. */
    boolean awaitsMove() {
        return isUnderRetiredKey()
                && dearestRival().stream()
                        .noneMatch(rival -> rival.plan().next().equals(vault.current()));
    }

    /** The surplus used today, if the ancestors confirm. */
    Amount spentToday() {
        Amount spent = vault.spentToday();
        Head before = vault.head();
        for (Pending ancestor : ancestors) {
            spent = spent.plus(before.surplus().excessOver(ancestor.next().surplus()));
            before = ancestor.next();
        }
        return spent;
    }

    Spend spend(Batch batch, Amount fee) {
        return batch.spend(head(), fee, vault.current(), vault.validity(), vault.rules());
    }

    /** A batch's size with no fee, which leaves the largest surplus and so the longest memo. */
    int sizeOf(Batch batch) {
        return vault.rules().virtualSize(spend(batch, Amount.ZERO).draft());
    }

    static int size(List<Pending> transactions) {
        return transactions.stream().mapToInt(Pending::size).sum();
    }
}
