package darknode.node.bench;

import darknode.base.Amount;
import darknode.base.curve.PrivateKey;
import darknode.bridge.mint.Deposit;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Step;
import darknode.chains.BlockRef;
import darknode.node.config.Setup;
import darknode.node.daemon.Chains;
import darknode.node.index.Catalogue;
import darknode.node.index.TransferIndex;
import darknode.node.ledger.Ledger;
import darknode.node.localnet.NodeFolder;
import darknode.node.store.RocksStore;
import darknode.node.store.Store;
import darknode.node.table.Database;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes up finished transfers in a stopped node's database, through the node's own ledger, index and gateway book.
 * Each is a deposit to a gateway of its own that was approved, minted and swept, since no transfer leaves more records.
 * No chain has seen them, and the approvals are by a key that is thrown away.
 */
final class History {
    private final PrivateKey throwaway = PrivateKey.random(new SecureRandom());
    private final OfflineBooks books;
    private final Ledger ledger;

    private History(OfflineBooks books) {
        this.books = books;
        this.ledger = books.ledger();
    }

    static Path databaseOf(NodeFolder node) {
        return node.data().resolve("database");
    }

    static void write(NodeFolder node, int transfers) {
        Setup setup = Setup.load(node.config());
        try (Store store = RocksStore.open(databaseOf(node));
                Chains chains = new Chains(setup)) {
            Database database = new Database(store);
            History history = new History(new OfflineBooks(
                    database,
                    chains.charter(),
                    chains.registry(),
                    chains.coins().getFirst(),
                    new TransferIndex(database, new Catalogue(setup.manifest()))));
            for (int left = transfers; left > 0; left -= OfflineBooks.BATCH) {
                history.add(Math.min(left, OfflineBooks.BATCH));
            }
        }
    }

    /** The newest final block is entered again, with more in it, so the books still end where the chain does. */
    private void add(int count) {
        BlockRef block = ledger.blocks().finalBlock().orElseThrow();
        Head head = ledger.blocks().finalHead().orElseThrow();
        List<Deposit> deposits =
                Stream.generate(() -> books.newDeposit(block)).limit(count).toList();
        Step sweep =
                new Step(deposits.stream().map(Deposit::outpoint).toList(), new LinkedHashMap<>(), head, Amount.ZERO);
        books.settle(block, deposits, List.of(sweep), head);
        for (Deposit deposit : deposits) {
            ledger.witness(books.transactionOf(deposit));
            ledger.approve(deposit.outpoint(), throwaway.sign(deposit.sigHash(books.terms())));
            ledger.tokens().claimed(deposit.outpoint(), books.newHash());
        }
        books.commit();
    }
}
