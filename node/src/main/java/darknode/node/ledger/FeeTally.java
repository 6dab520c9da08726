package darknode.node.ledger;

import darknode.base.Amount;
import darknode.bridge.burn.BurnId;
import darknode.bridge.vault.Head;
import darknode.chains.utxo.Outpoint;
import darknode.node.table.Cell;
import darknode.node.table.Format;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.util.Optional;

/**
 * Running totals of what the vault's final transactions added to its surplus. A member may learn of a deposit or a burn
 * before or after the transaction that took its fee, and the totals come out the same.
 */
public final class FeeTally {
    private final Cell<Amount> reserve;
    private final Cell<Amount> donations;
    private final Cell<Amount> depositFees;
    private final Cell<Amount> payoutFees;
    private final Table<Outpoint, Boolean> unseenSweeps;

    /** What each was paid. */
    private final Table<BurnId, Amount> unseenBurns;

    FeeTally(Space space) {
        reserve = space.cell("reserve", Format.AMOUNT);
        donations = space.cell("donations", Format.AMOUNT);
        depositFees = space.cell("depositFees", Format.AMOUNT);
        payoutFees = space.cell("payoutFees", Format.AMOUNT);
        unseenSweeps = space.table("unseenSweeps", Format.OUTPOINT, Format.FLAG);
        unseenBurns = space.table("unseenBurns", Format.BURN_ID, Format.AMOUNT);
    }

    public Amount reserve() {
        return total(reserve);
    }

    public Amount donations() {
        return total(donations);
    }

    public Amount depositFees() {
        return total(depositFees);
    }

    public Amount payoutFees() {
        return total(payoutFees);
    }

    /** Whatever came in and is not in the final head's surplus. Empty while some of what came in is unknown. */
    public Optional<Amount> minerFees(Head finalHead) {
        return unseenSweeps.first(1).isEmpty() && unseenBurns.first(1).isEmpty()
                ? Optional.of(reserve()
                        .plus(donations())
                        .plus(depositFees())
                        .plus(payoutFees())
                        .excessOver(finalHead.surplus()))
                : Optional.empty();
    }

    void settled(Head head) {
        if (reserve.get().isEmpty()) {
            reserve.set(head.surplus());
        }
    }

    void received(Holding holding) {
        Outpoint outpoint = holding.outpoint();
        if (unseenSweeps.has(outpoint)) {
            unseenSweeps.remove(outpoint);
            collect(holding);
        }
    }

    void swept(Outpoint outpoint, Optional<Holding> holding) {
        holding.ifPresentOrElse(this::collect, () -> unseenSweeps.put(outpoint, true));
    }

    void burned(BurnId burn, Amount burned) {
        unseenBurns.get(burn).ifPresent(paid -> {
            unseenBurns.remove(burn);
            add(payoutFees, burned.excessOver(paid));
        });
    }

    void paid(BurnId burn, Amount paid, Optional<Amount> burned) {
        burned.ifPresentOrElse(known -> add(payoutFees, known.excessOver(paid)), () -> unseenBurns.put(burn, paid));
    }

    private void collect(Holding holding) {
        add(holding.isDeposit() ? depositFees : donations, holding.income());
    }

    private static void add(Cell<Amount> cell, Amount amount) {
        cell.set(total(cell).plus(amount));
    }

    private static Amount total(Cell<Amount> cell) {
        return cell.get().orElse(Amount.ZERO);
    }
}
