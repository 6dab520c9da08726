package darknode.node.ledger;

import darknode.base.Bytes32;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.vault.Payment;
import darknode.chains.utxo.Outpoint;
import darknode.node.table.Format;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the final blocks of the coin's chain say: deposits, donations, sweeps and payouts. */
public final class CoinLedger {
    private final Table<Outpoint, Deposit> deposits;
    private final Table<Bytes32, Outpoint> byNHash;
    private final Table<Outpoint, Holding> holdings;
    private final Table<Outpoint, Boolean> spent;
    private final Table<Outpoint, Boolean> unexplained;
    private final Table<BurnId, Payment> payments;
    private final Table<Long, Long> paidUpTo;

    CoinLedger(Space space) {
        deposits = space.table("deposits", Format.OUTPOINT, new Format<>(Deposit::write, Deposit::read));
        byNHash = space.table("nHashes", Format.HASH, Format.OUTPOINT);
        holdings = space.table("holdings", Format.OUTPOINT, new Format<>(Holding::write, Holding::read));
        spent = space.table("spent", Format.OUTPOINT, Format.FLAG);
        unexplained = space.table("unexplained", Format.OUTPOINT, Format.FLAG);
        payments = space.table("payments", Format.BURN_ID, new Format<>(Payment::write, Payment::read));
        paidUpTo = space.table("paidUpTo", Format.NUMBER, Format.NUMBER);
    }

    public Optional<Deposit> deposit(Outpoint outpoint) {
        return deposits.get(outpoint);
    }

    public Optional<Deposit> depositWith(Bytes32 nHash) {
        return byNHash.get(nHash).flatMap(deposits::get);
    }

    /** The deposits and donations that wait to be swept. */
    public Collection<Holding> holdings() {
        return holdings.all().values();
    }

    public boolean holds(Outpoint outpoint) {
        return holdings.has(outpoint);
    }

    /** Swept outputs that this member never saw arrive, because it did not know their gateways then. */
    public Set<Outpoint> unexplained() {
        return unexplained.all().keySet();
    }

    public Optional<Payment> payment(BurnId burn) {
        return payments.get(burn);
    }

    /** For each gateway number, one more than the highest counter that the vault has paid. */
    public Map<Long, Long> paidUpTo() {
        return paidUpTo.all();
    }

    void record(Deposit deposit) {
        deposits.put(deposit.outpoint(), deposit);
        byNHash.put(deposit.nHash(), deposit.outpoint());
        unexplained.remove(deposit.outpoint());
    }

    void hold(Holding holding) {
        if (!spent.has(holding.receipt().outpoint())) {
            holdings.put(holding.receipt().outpoint(), holding);
        }
    }

    void spend(Outpoint outpoint) {
        if (!holdings.has(outpoint) && !deposits.has(outpoint)) {
            unexplained.put(outpoint, true);
        }
        holdings.remove(outpoint);
        spent.put(outpoint, true);
    }

    void pay(BurnId burn, Payment payment) {
        payments.put(burn, payment);
        long gateway = burn.gateway();
        paidUpTo.put(gateway, Math.max(burn.counter() + 1, paidUpTo.get(gateway).orElse(0L)));
    }
}
