package darknode.node.follow;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.bridge.vault.Plan;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import darknode.node.ledger.Holding;
import darknode.node.ledger.Ledger;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.runtime.Errands;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedSet;

/**
 * Looks for donations that coordinators want to sweep. A member misses one that pays a new key's vault address before
 * its view of the registry has that key, and could then endorse no plan of those who saw it.
 */
public final class DonationFinder {
    private final CoinChain chain;
    private final Ledger ledger;
    private final Registry registry;
    private final Errands errands;
    private final SequencedSet<Outpoint> sought = new LinkedHashSet<>();
    private boolean busy;

    public DonationFinder(CoinChain chain, Ledger ledger, Registry registry, Errands errands) {
        this.chain = chain;
        this.ledger = ledger;
        this.registry = registry;
        this.errands = errands;
    }

    /** Plans are proposed again until they are signed, so dropping some outputs only delays them. */
    public void consider(List<Outpoint> sweeps) {
        if (registry.groupKeys().size() > 1) {
            sweeps.stream().filter(ledger::lacks).forEach(sought::add);
        }
        while (sought.size() > Plan.MAX_SWEEPS) {
            sought.removeFirst();
        }
    }

    public void tick() {
        Optional<BlockRef> tip = ledger.blocks().tip();
        if (busy || sought.isEmpty() || tip.isEmpty()) {
            return;
        }
        Outpoint outpoint = sought.removeFirst();
        Map<Bytes, PublicKey> scripts = BlockScanner.vaultScripts(chain, registry.groupKeys());
        busy = true;
        errands.run(
                () -> read(new Lookback(chain.node(), tip.get()), outpoint, scripts),
                found -> {
                    busy = false;
                    found.filter(_ -> ledger.blocks().tip().equals(tip)).ifPresent(this::add);
                },
                _ -> {
                    busy = false;
                });
    }

    /** Runs on the worker. */
    private Optional<Holding> read(Lookback past, Outpoint outpoint, Map<Bytes, PublicKey> scripts) {
        return chain.node()
                .unspent(outpoint)
                .filter(unspent -> scripts.containsKey(unspent.output().script()))
                .flatMap(UtxoNode.Unspent::height)
                .filter(height -> !chain.start().isAbove(height))
                .flatMap(past::blockAt)
                .flatMap(block -> block.transaction(outpoint.txid())
                        .flatMap(transaction -> donation(transaction, outpoint, block.place(), scripts)));
    }

    private Optional<Holding> donation(
            Transaction transaction, Outpoint outpoint, BlockRef place, Map<Bytes, PublicKey> scripts) {
        Output output = transaction.outputs().get(outpoint.index());

        return Optional.ofNullable(scripts.get(output.script()))
                .flatMap(key -> Receipts.of(chain.rules(), transaction, outpoint.index(), place)
                        .map(receipt -> Holding.donation(receipt, key)));
    }

    private void add(Holding donation) {
        registry.termsAt(chain.asset(), donation.receipt().block().time())
                .ifPresent(terms -> ledger.addLate(donation, terms));
    }
}
