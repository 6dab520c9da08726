package darknode.node.follow;

import darknode.base.DecodeException;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Transaction;
import darknode.node.gateways.GatewayBook;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.Sighting;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scans one coin's blocks. It derives the vault's scripts, which takes curve arithmetic, only when the keys change. */
public final class CoinScanner {
    private final CoinChain chain;
    private final Ledger ledger;
    private final GatewayBook gateways;
    private final Registry registry;
    private @Nullable VaultPayments vault;

    public CoinScanner(CoinChain chain, Ledger ledger, GatewayBook gateways, Registry registry) {
        this.chain = chain;
        this.ledger = ledger;
        this.gateways = gateways;
        this.registry = registry;
    }

    /**
     * For the block that follows the ledger's tip. Throws a {@link DecodeException} if the head is spent in a way that no
     * honest member signs.
     */
    public Sighting scan(BlockRef block, List<Transaction> transactions) {
        if (vault == null || !vault.keys().equals(registry.keys())) {
            vault = new VaultPayments(chain, registry);
        }
        return new BlockScanner(chain, ledger, gateways, vault, registry.firstHead(chain.asset()), block)
                .scan(transactions);
    }
}
