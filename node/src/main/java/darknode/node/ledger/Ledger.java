package darknode.node.ledger;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Receipt;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenTransaction;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.GroupKeys;
import darknode.bridge.vault.Payment;
import darknode.bridge.vault.Pending;
import darknode.bridge.vault.Step;
import darknode.chains.account.Account;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.GatewayState;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Transaction;
import darknode.node.gateways.GatewayBook;
import darknode.node.runtime.TransferLog;
import darknode.node.table.Cell;
import darknode.node.table.Database;
import darknode.node.table.Format;
import darknode.node.table.Space;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One asset's books. The changes that touch several of them go through here. */
public final class Ledger {
    private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);

    private final String asset;
    private final Origin origin;
    private final LedgerListener listener;
    private final Space space;
    private final Cell<Halt> halt;
    private final RecentBlocks blocks;
    private final FeeTally fees;
    private final CoinLedger coins;
    private final TokenLedger tokens;
    private final Approvals approvals;
    private final PendingTransactions pending;
    private final Settlement settlement;
    private long revision;
    private long approvedMints;
    private long erasures;

    public Ledger(String asset, Origin origin, Database database, GatewayBook gateways, LedgerListener listener) {
        this.asset = asset;
        this.origin = origin;
        this.listener = listener;
        space = database.space("ledger/" + asset);
        halt = database.space("halts").cell(asset, new Format<>(Halt::write, Halt::read));
        blocks = new RecentBlocks(space);
        fees = new FeeTally(space);
        coins = new CoinLedger(space, fees);
        tokens = new TokenLedger(space);
        approvals = new Approvals(space);
        pending = new PendingTransactions(space);
        settlement = new Settlement(asset, this, gateways, listener);
    }

    public RecentBlocks blocks() {
        return blocks;
    }

    public CoinLedger coins() {
        return coins;
    }

    public FeeTally fees() {
        return fees;
    }

    public TokenLedger tokens() {
        return tokens;
    }

    public Approvals approvals() {
        return approvals;
    }

    public PendingTransactions pending() {
        return pending;
    }

    /** Rises with every change that could create or end work, except for the approval of a mint. */
    public long revision() {
        return revision;
    }

    public void changed() {
        revision++;
    }

    /** Counted apart, since they come by the thousand and bear on neither the vault nor the balance. */
    public long approvedMints() {
        return approvedMints;
    }

    public void approve(Outpoint deposit, Signature signature) {
        approvals.addMint(deposit, signature);
        approvedMints++;
    }

    /** Rises when the books are erased, so that an answer to a question from before can be dropped. */
    public long erasures() {
        return erasures;
    }

    public Bytes32 idOf(Deposit deposit) {
        return RenTransaction.of(deposit).hash();
    }

    public Bytes32 idOf(Burn burn) {
        return RenTransaction.of(burn, origin).hash();
    }

    /** A mined deposit, final or not. */
    public Optional<Deposit> deposit(Outpoint outpoint) {
        return coins.deposit(outpoint)
                .or(() -> blocks.deposits()
                        .filter(deposit -> deposit.outpoint().equals(outpoint))
                        .findFirst());
    }

    /** Whether a pointer to this output could add to the books. One that seemed lost may turn out not to be. */
    public boolean lacks(Outpoint outpoint) {
        return coins.isLost(outpoint)
                || (!coins.holds(outpoint) && deposit(outpoint).isEmpty());
    }

    /** Whether a mined vault transaction, final or not, spends an output. */
    public boolean isSwept(Outpoint outpoint) {
        return coins.sweptAt(outpoint).isPresent()
                || blocks.steps().stream().anyMatch(step -> step.sweeps().contains(outpoint));
    }

    /** The signed transactions, less those that have lost an input to a block that is not final yet. */
    public List<Pending> viablePending() {
        Set<Outpoint> taken = blocks.taken();
        return pending.all().stream()
                .filter(signed -> Collections.disjoint(taken, signed.plan().sweeps()))
                .toList();
    }

    /** A mined payout, final or not. */
    public Optional<Payment> payment(BurnId burn) {
        return coins.payment(burn)
                .or(() -> blocks.steps().stream()
                        .flatMap(step -> Stream.ofNullable(step.payments().get(burn)))
                        .findFirst());
    }

    /** Whether a vault transaction, mined or not, pays a burn. */
    public boolean isPaidOrSigned(BurnId burn) {
        return payment(burn).isPresent()
                || pending.all().stream()
                        .anyMatch(signed -> signed.plan().burns().contains(burn));
    }

    /** Tells the listener of a transaction that concerns the bridge. The books keep only what it did. */
    public void witness(Transaction transaction) {
        listener.found(transaction);
    }

    public void append(Sighting next) {
        blocks.append(next);
        next.deposits().forEach(listener::found);
        next.steps().forEach(step -> step.payments().forEach((burn, payment) -> listener.found(asset, burn, payment)));
        changed();
    }

    /** Makes the oldest unsettled block final, under the terms in force at its time. */
    public void settleOldest(Terms terms, GroupKeys keys) {
        Sighting sighting = blocks.settleOldest();
        sighting.head().ifPresent(fees::settled);
        sighting.deposits().forEach(deposit -> settlement.settle(deposit, terms));
        sighting.donations().forEach(donation -> settlement.settle(donation, terms));
        sighting.strays().forEach(settlement::settle);
        sighting.steps()
                .forEach(step -> settlement.settle(step, sighting.block().height()));
        sighting.taken().keySet().forEach(settlement::lose);
        // Former members may hold a retired key, so only the current one proves anything.
        sighting.theftUnder(keys)
                .ifPresent(outpoint -> halt(new Halt(
                        outpoint + " was spent outside the vault chain, so the key is in other hands", false)));
        if (!sighting.steps().isEmpty()) {
            pending.keepDescendantsOf(Stream.concat(
                            sighting.head().stream(), blocks.steps().stream().map(Step::next))
                    .toList());
        }
        changed();
    }

    /** Adds a deposit, unspent or swept, in a block that was read before its gateway was known. */
    public void addLate(Deposit deposit, Terms terms) {
        if (!lacks(deposit.outpoint())) {
            return;
        }
        if (isSettled(deposit.receipt())) {
            settlement.settle(deposit, terms);
        } else {
            blocks.add(deposit);
        }
        listener.found(deposit);
        changed();
    }

    /** Adds a final deposit that was spent outside the vault chain, so that a mint of it still finds its source. */
    public void addLost(Deposit deposit, Terms terms) {
        if (isSettled(deposit.receipt()) && deposit(deposit.outpoint()).isEmpty()) {
            addLate(deposit, terms);
            settlement.lose(deposit.outpoint());
        }
    }

    /** Adds an unspent donation in a final block that was read before its key was known. */
    public void addLate(Holding donation, Terms terms) {
        boolean mayBeHead =
                blocks.finalHead().stream().allMatch(head -> head.outpoint().equals(donation.outpoint()));
        if (isSettled(donation.receipt()) && !mayBeHead) {
            settlement.settle(donation, terms);
            changed();
        }
    }

    /** Stores the approval of a burn, for the gateway with this number. */
    public void credit(Burn burn, int venue, Signature signature) {
        approvals.addCredit(burn.id(), signature);
        tokens.credit(burn, venue);
        changed();
    }

    /** Has another key sign for a gateway. What was signed and has not been used there is wanted again. */
    public void changeSigner(int gateway, String host, PublicKey key) {
        approvals.setSigner(gateway, key);
        for (Outpoint outpoint : tokens.unclaimed()) {
            if (coins.deposit(outpoint)
                    .filter(deposit -> deposit.gateway().host().equals(host))
                    .isPresent()) {
                approvals.dropMint(outpoint);
                approvals.want(outpoint);
            }
        }
        for (BurnId burn : tokens.credited().at(gateway)) {
            tokens.close(burn);
            tokens.open(burn, blocks.tipHeight());
        }

        tokens.openBurns().keySet().forEach(approvals::dropCredit);
        changed();
    }

    public void addEvents(int gateway, String host, GatewayCursor from, GatewayEvents events) {
        for (BurnEvent event : events.burns()) {
            Burn burn = new Burn(asset, host, gateway, event);
            tokens.record(burn);
            fees.burned(burn.id(), event.amount());
            TransferLog.about(LOG.atInfo(), () -> idOf(burn))
                    .log("{} burn {} of {} is final", asset, burn.id(), event.amount());
            if (coins.payment(burn.id()).isEmpty()) {
                tokens.open(burn.id(), blocks.tipHeight());
            }
            listener.found(burn);
        }
        events.mints().forEach(mint -> listener.found(asset, gateway, mint));
        Optional<Amount> supply = tokens.state(gateway).map(GatewayState::supply);
        Optional<Account> authority = tokens.authority(gateway);
        tokens.advance(gateway, host, from, events);
        boolean sameState = supply.equals(tokens.state(gateway).map(GatewayState::supply))
                && authority.equals(tokens.authority(gateway));
        if (!events.burns().isEmpty() || !events.mints().isEmpty() || !sameState) {
            changed();
        }
    }

    public Optional<Halt> halt() {
        return halt.get();
    }

    /** The first cause is the one to show, but a later one may still call for a rescan. */
    public void halt(Halt cause) {
        Optional<Halt> earlier = halt.get();
        if (earlier.isEmpty() || (cause.rescan() && !earlier.get().rescan())) {
            LOG.error("{} is halted on this node: {}", asset, cause.reason());
            halt.set(earlier.map(first -> new Halt(first.reason() + "; and " + cause.reason(), true))
                    .orElse(cause));
            changed();
        }
    }

    public void resume() {
        if (halt.get().filter(Halt::rescan).isPresent()) {
            erase();
        }
        halt.clear();
        changed();
    }

    /** Forgets everything, so that the chains are read again from the start. */
    public void erase() {
        space.erase();
        blocks.forget();
        tokens.forget();
        pending.forget();
        erasures++;
        changed();
    }

    private boolean isSettled(Receipt receipt) {
        return blocks.finalBlock()
                .filter(last -> !receipt.block().height().isAbove(last.height()))
                .isPresent();
    }
}
