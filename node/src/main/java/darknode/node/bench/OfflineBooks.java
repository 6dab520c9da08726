package darknode.node.bench;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Receipt;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Step;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.contracts.RegistryReader;
import darknode.node.follow.CoinScanner;
import darknode.node.gateways.GatewayBook;
import darknode.node.gateways.Gossip;
import darknode.node.gateways.Registration;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.LedgerListener;
import darknode.node.ledger.Sighting;
import darknode.node.network.Charter;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.runtime.Errands;
import darknode.node.runtime.Poller;
import darknode.node.runtime.Turns;
import darknode.node.table.Database;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** One coin's books as a node keeps them, on a database that no node has open, and a way to make up their past. */
final class OfflineBooks implements Gossip {
    /** How many made-up records share a commit. */
    static final int BATCH = 1000;

    private final RandomGenerator random = new SplittableRandom();
    private final Database database;
    private final CoinChain chain;
    private final Registry registry;
    private final GatewayBook gateways;
    private final Ledger ledger;
    private final CoinScanner scanner;

    /** The registry is read once. */
    OfflineBooks(Database database, Charter charter, RegistryReader reader, CoinChain chain, LedgerListener listener) {
        InstantSource clock = InstantSource.system();
        Queue<Runnable> tasks = new ArrayDeque<>();
        Turns turns = new Turns(tasks::add, database::commit);
        Poller poller = new Poller("Reading the registry", new Errands(turns, tasks::add), clock, Duration.ZERO);
        this.database = database;
        this.chain = chain;
        registry = new Registry(charter, reader, poller, database, clock);
        gateways = new GatewayBook(
                database, Map.of(chain.asset(), chain), registry, clock, this, GatewayBook.DEFAULT_CAPACITY);
        ledger = new Ledger(chain.asset(), chain.origin(), database, gateways, listener);
        scanner = new CoinScanner(chain, ledger, gateways, registry);
        turns.execute(registry::tick);
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
    }

    Ledger ledger() {
        return ledger;
    }

    Terms terms() {
        return registry.currentTerms(chain.asset()).orElseThrow();
    }

    Sighting scan(BlockRef place, List<Transaction> transactions) {
        return scanner.scan(place, transactions);
    }

    /** Watches gateways that nobody will pay. */
    void watch(int count) {
        for (int number = 1; number <= count; number++) {
            gateways.keep(newGateway());
            if (number % BATCH == 0) {
                commit();
            }
        }
        commit();
    }

    /** A payment in a transaction that never was, to a gateway of its own. */
    Deposit newDeposit(BlockRef block) {
        Amount amount = terms().minimumDeposit().times(2);
        return new Deposit(newGateway(), new Receipt(new Outpoint(newHash(), 0), amount, block, false));
    }

    Transaction transactionOf(Deposit deposit) {
        Output output = new Output(
                deposit.receipt().amount(),
                chain.rules().script(deposit.gateway().lock()));
        return new Transaction(deposit.outpoint().txid(), List.of(new Outpoint(newHash(), 0)), List.of(output));
    }

    /** Enters a final block that holds these deposits and vault transactions. */
    void settle(BlockRef block, List<Deposit> deposits, List<Step> steps, Head head) {
        ledger.append(
                new Sighting(block, deposits, List.of(), List.of(), steps, new LinkedHashMap<>(), Optional.of(head)));
        ledger.settleOldest(terms(), registry.keys());
    }

    Bytes32 newHash() {
        byte[] bytes = new byte[Bytes32.SIZE];
        random.nextBytes(bytes);
        return Bytes32.of(bytes);
    }

    void commit() {
        database.commit();
        BenchException.require(!Thread.currentThread().isInterrupted(), "interrupted");
    }

    @Override
    public void added(Registration registration) {}

    @Override
    public void removed(Bytes32 id) {}

    private Gateway newGateway() {
        return new Gateway(
                chain.asset(),
                terms().gateways().getFirst().host(),
                new Account(newHash().bytes().slice(0, Account.SIZE)),
                newHash(),
                Bytes.EMPTY,
                registry.groupKey().orElseThrow());
    }
}
