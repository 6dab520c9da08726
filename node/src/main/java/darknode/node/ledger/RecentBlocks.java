package darknode.node.ledger;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.mint.Deposit;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Step;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import darknode.node.table.Cell;
import darknode.node.table.Format;
import darknode.node.table.Space;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The end of the coin's chain: the newest final block, which is stored, and the blocks above it, which are only in
 * memory. A reorganisation drops some of the latter, so nothing stored ever has to be undone.
 */
public final class RecentBlocks {
    private final Cell<Settled> stored;
    private final List<Sighting> unsettled = new ArrayList<>();
    private Optional<Settled> settled;

    RecentBlocks(Space space) {
        stored = space.cell("settled", new Format<>(Settled::write, Settled::read));
        settled = stored.get();
    }

    public Optional<BlockRef> finalBlock() {
        return settled.map(Settled::block);
    }

    public Optional<Head> finalHead() {
        return settled.flatMap(Settled::head);
    }

    /** Oldest first. */
    public List<Sighting> unsettled() {
        return Collections.unmodifiableList(unsettled);
    }

    public Optional<BlockRef> tip() {
        return unsettled.isEmpty()
                ? finalBlock()
                : Optional.of(unsettled.getLast().block());
    }

    public Height tipHeight() {
        return tip().map(BlockRef::height).orElse(Height.ZERO);
    }

    public Optional<Head> head() {
        return unsettled.isEmpty() ? finalHead() : unsettled.getLast().head();
    }

    /** The vault transactions that are mined but not final. */
    public List<Step> steps() {
        return unsettled.stream().flatMap(sighting -> sighting.steps().stream()).toList();
    }

    /** The committee's outputs that these blocks spend outside the vault chain. */
    public Set<Outpoint> taken() {
        return unsettled.stream()
                .flatMap(sighting -> sighting.taken().keySet().stream())
                .collect(Collectors.toSet());
    }

    public Stream<Deposit> deposits() {
        return unsettled.stream().flatMap(sighting -> sighting.deposits().stream());
    }

    public Amount spentToday() {
        Optional<Settled> atTip = settled;
        for (Sighting sighting : unsettled) {
            atTip = Optional.of(Settled.after(atTip, sighting));
        }
        return Amount.sum(atTip.map(Settled::subsidies).orElse(List.of()), Settled.Subsidy::amount);
    }

    public void append(Sighting next) {
        unsettled.add(next);
    }

    public void keepOldest(int count) {
        unsettled.subList(count, unsettled.size()).clear();
    }

    /** Adds a deposit that was missed because its gateway was unknown, if its block is one of these. */
    public void add(Deposit late) {
        unsettled.replaceAll(
                sighting -> sighting.block().equals(late.receipt().block()) ? sighting.with(late) : sighting);
    }

    Sighting settleOldest() {
        Sighting oldest = unsettled.removeFirst();
        Settled next = Settled.after(settled, oldest);
        stored.set(next);
        settled = Optional.of(next);
        return oldest;
    }

    void forget() {
        unsettled.clear();
        settled = Optional.empty();
    }
}
