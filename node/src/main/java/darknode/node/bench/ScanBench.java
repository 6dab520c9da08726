package darknode.node.bench;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Deposit;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.Head;
import darknode.chains.BlockRef;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.bitcoin.WireWriter;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import darknode.contracts.RegistryState;
import darknode.node.config.Manifest;
import darknode.node.founding.Pricing;
import darknode.node.ledger.LedgerListener;
import darknode.node.network.Charter;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.store.RocksStore;
import darknode.node.store.Store;
import darknode.node.table.Database;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bitcoinj.base.Sha256Hash;

/** Times a node's way from a Bitcoin block's bytes to what it holds for the bridge, beside bitcoinj reading it. */
public final class ScanBench implements AutoCloseable {
    // Every input is looked for among these.
    private static final int UNSWEPT = 1000;

    private final UtxoAdapter adapter = UtxoAdapters.find("BTC");
    private final Deque<Store> stores = new ArrayDeque<>();
    private final Path folder;
    private final Bytes raw;
    private final CoinChain chain;
    private final Block block;
    private final BlockRef place;

    /** Medians of the rounds, in this thread's CPU time. */
    public record Result(int transactions, int rounds, double bitcoinjMs, Scan few, Scan many, double manyOverFew) {}

    /** With so many gateways watched, and with one deposit added to the block. */
    public record Scan(int gateways, int depositsFound, double ms, double timesFasterThanBitcoinj) {}

    private ScanBench(Path folder, Bytes raw) {
        UtxoRules rules = adapter.rules(Network.MAINNET);
        this.folder = folder;
        this.raw = raw;
        this.block = rules.decodeBlock(raw);
        this.place = new BlockRef(new Height(1), block.hash(), block.time());
        // It is never asked: the block is at hand.
        UtxoNode node = adapter.connect(
                Network.MAINNET, Bytes32.ZERO, List.of(Endpoint.of(URI.create("http://bench.invalid"))));
        this.chain = new CoinChain(adapter.asset(), adapter.chain(), rules, node, Height.ZERO, 1, Amount.ZERO);
    }

    /** The databases go into the folder. As many rounds again warm the JVM up first. */
    public static Result run(Path folder, Bytes block, int few, int many, int rounds, Consumer<String> progress) {
        try (ScanBench bench = new ScanBench(folder, block)) {
            bench.requireSameTxids();
            progress.accept("Storing %d and %d gateways".formatted(few, many));
            return bench.compare(bench.new Watcher("few", few), bench.new Watcher("many", many), rounds);
        }
    }

    @Override
    public void close() {
        stores.forEach(Store::close);
        chain.node().close();
    }

    // In turns, so that whatever else the machine does falls on all three alike.
    private Result compare(Watcher few, Watcher many, int rounds) {
        List<Duration> baseline = new ArrayList<>();
        for (int round = 0; round < 2 * rounds; round++) {
            byte[] bytes = raw.toArray();
            Duration start = Timings.threadCpu();
            int txids = readWithBitcoinj(bytes).size();
            baseline.add(Timings.threadCpu().minus(start));
            BenchException.require(txids == block.transactions().size(), "bitcoinj skipped transactions");
            few.scan();
            many.scan();
            BenchException.require(!Thread.currentThread().isInterrupted(), "interrupted");
        }
        double bitcoinj = warmMedian(baseline);
        return new Result(
                block.transactions().size(),
                rounds,
                bitcoinj,
                few.result(bitcoinj),
                many.result(bitcoinj),
                Timings.rounded(warmMedian(many.times) / warmMedian(few.times)));
    }

    private void requireSameTxids() {
        List<Bytes32> theirs = readWithBitcoinj(raw.toArray()).stream()
                .map(txid -> Bytes32.of(txid.getBytes()))
                .toList();
        BenchException.require(
                theirs.equals(
                        block.transactions().stream().map(Transaction::txid).toList()),
                "bitcoinj finds other txids in this block");
    }

    private static List<Sha256Hash> readWithBitcoinj(byte[] bytes) {
        return Objects.requireNonNull(
                        org.bitcoinj.core.Block.read(ByteBuffer.wrap(bytes)).getTransactions())
                .stream()
                .map(transaction -> transaction.getTxId())
                .toList();
    }

    /** The block with one more transaction, which pays that output, and with the merkle root to match. */
    private Bytes blockWith(Output output) {
        Bytes payment = new WireWriter()
                .int32(1)
                .int8(1)
                .outpoint(new Outpoint(block.hash(), 0))
                .sized(Bytes.EMPTY)
                .int32(-1)
                .int8(1)
                .output(output)
                .int32(0)
                .toBytes();
        org.bitcoinj.core.Block longer = org.bitcoinj.core.Block.read(ByteBuffer.wrap(raw.toArray()));
        longer.addTransaction(org.bitcoinj.core.Transaction.read(ByteBuffer.wrap(payment.toArray())));
        return Bytes.of(longer.serialize());
    }

    private static double warmMedian(List<Duration> times) {
        return new Timings(times.subList(times.size() / 2, times.size())).medianMillis();
    }

    private OfflineBooks open(Store store) {
        RandomGenerator random = new SplittableRandom(1);
        List<PublicKey> keys = Stream.generate(() -> PrivateKey.random(random).publicKey())
                .limit(Manifest.MIN_MEMBERS)
                .toList();
        Terms terms = Pricing.of(adapter, Network.MAINNET)
                .terms(List.of(new HostGateway("Ethereum", Account.ZERO, Height.ZERO)));
        Bytes schedule = new Schedule(List.of(terms)).encode();
        RegistryState state = new RegistryState(
                place,
                Registry.FIRST_EPOCH,
                keys,
                List.of(keys.getFirst()),
                List.of(keys.getLast()),
                Bytes32.ZERO,
                Map.of(),
                List.of(new RegistryState.ScheduleEntry(Instant.EPOCH, schedule)),
                Duration.ofDays(1),
                keys,
                Instant.EPOCH,
                0,
                Optional.empty());
        Charter charter = new Charter(Bytes32.ZERO, 1, Account.ZERO, keys, keys, schedule);
        Database database = new Database(store, random.nextLong());
        return new OfflineBooks(database, charter, () -> state, chain, LedgerListener.NONE);
    }

    /** A node's books with some gateways, in RocksDB. */
    private final class Watcher {
        private final List<Duration> times = new ArrayList<>();
        private final int gateways;
        private final OfflineBooks books;
        private final Bytes withDeposit;
        private int found;

        Watcher(String name, int gateways) {
            this.gateways = gateways;
            try (Store store = RocksStore.open(folder.resolve(name))) {
                withDeposit = blockWith(fill(open(store)));
            }
            // Opened anew, as by a restart.
            stores.push(RocksStore.open(folder.resolve(name)));
            books = open(stores.element());
        }

        void scan() {
            Duration start = Timings.threadCpu();
            List<Transaction> transactions =
                    chain.rules().decodeBlock(withDeposit).transactions();
            found = books.scan(place, transactions).deposits().size();
            times.add(Timings.threadCpu().minus(start));
            BenchException.require(found == 1, "the scan missed the deposit that was added to the block");
        }

        Scan result(double bitcoinjMs) {
            return new Scan(gateways, found, warmMedian(times), Timings.rounded(bitcoinjMs / warmMedian(times)));
        }

        /** Returns one more payment to a watched gateway. */
        private Output fill(OfflineBooks fresh) {
            List<Deposit> unswept = Stream.generate(() -> fresh.newDeposit(place))
                    .limit(Math.min(UNSWEPT, gateways))
                    .toList();
            Deposit first = unswept.getFirst();
            Lock vault = new Lock.Key(first.gateway().key());
            fresh.settle(place, unswept, List.of(), Head.first(new Outpoint(fresh.newHash(), 0), Amount.ZERO, vault));
            fresh.watch(gateways - unswept.size());
            return fresh.transactionOf(first).outputs().getFirst();
        }
    }
}
