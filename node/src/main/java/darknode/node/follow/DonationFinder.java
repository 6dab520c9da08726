package darknode.node.follow;

import darknode.bridge.vault.Plan;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.UtxoNode;
import darknode.node.ledger.Holding;
import darknode.node.ledger.Ledger;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.runtime.Errands;
import java.util.LinkedHashSet;
import java.util.List;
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
        VaultPayments vault = new VaultPayments(chain, registry);
        busy = true;
        errands.run(
                () -> read(new Lookback(chain.node(), tip.get()), outpoint, vault),
                found -> {
                    busy = false;
                    found.filter(_ -> ledger.blocks().tip().equals(tip)).ifPresent(this::add);
                },
                _ -> {
                    busy = false;
                });
    }

    /** Runs on the worker. */
    private Optional<VaultPayments.Payment> read(Lookback past, Outpoint outpoint, VaultPayments vault) {
        return chain.node()
                .unspent(outpoint)
                .filter(unspent -> vault.paidBy(unspent.output()).isPresent())
                .flatMap(UtxoNode.Unspent::height)
                .filter(height -> !chain.start().isAbove(height))
                .flatMap(past::blockAt)
                .flatMap(block -> block.transaction(outpoint.txid())
                        .flatMap(transaction -> vault.find(transaction, outpoint.index(), block.place())));
    }

    // A direct deposit is left to the deposit finder, since peers are asked about the same outputs.
    private void add(VaultPayments.Payment payment) {
        if (payment instanceof VaultPayments.Payment.Donated(Holding donation)) {
            add(donation);
        }
    }

    private void add(Holding donation) {
        registry.termsAt(chain.asset(), donation.receipt().block().time())
                .ifPresent(terms -> ledger.addLate(donation, terms));
    }
}
