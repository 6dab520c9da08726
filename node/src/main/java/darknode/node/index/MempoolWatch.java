package darknode.node.index;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Purpose;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.ChainException;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import darknode.node.member.Member;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds one asset's {@link UnminedIndex} from its chain node, on a thread of its own. */
public final class MempoolWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MempoolWatch.class);
    private static final Duration AFTER_FAILURE = Duration.ofMillis(500);

    // Listing a full mempool takes seconds. Pausing in proportion leaves the chain node to the work that matters.
    private static final int PAUSE_PER_LISTING = 10;

    private static final int BATCH = 100;

    private final String asset;
    private final MempoolReader mempool;
    private final UnminedIndex index;
    private final Member member;
    private final InstantSource clock;
    private final Duration pollInterval;
    private final Thread thread;

    /** Never more than the mempool holds, and the chain node's reply has a bound. */
    private final Set<Bytes32> read = new HashSet<>();

    public MempoolWatch(
            String asset,
            MempoolReader mempool,
            UnminedIndex index,
            Member member,
            InstantSource clock,
            Duration pollInterval) {
        this.asset = asset;
        this.mempool = mempool;
        this.index = index;
        this.member = member;
        this.clock = clock;
        this.pollInterval = pollInterval;
        this.thread = Thread.ofPlatform().name("mempool-" + asset).daemon().unstarted(this::run);
    }

    public void start() {
        thread.start();
    }

    @Override
    public void close() {
        thread.interrupt();
        mempool.close();
    }

    private void run() {
        try {
            while (!thread.isInterrupted()) {
                Thread.sleep(pollInterval.plus(poll().multipliedBy(PAUSE_PER_LISTING)));
            }
        } catch (InterruptedException | ExecutionException _) {
            LOG.debug("No longer watching the {} mempool", asset);
        }
    }

    /** Returns how long the listing took. */
    private Duration poll() throws InterruptedException, ExecutionException {
        Instant start = clock.instant();
        try {
            Set<Bytes32> txids = mempool.txids();
            Duration listing = Duration.between(start, clock.instant());
            read.retainAll(txids);
            inTurn(_ -> index.retain(txids, clock.instant()));
            readNew(txids);
            return listing;
        } catch (ChainException e) {
            LOG.debug("Cannot read the {} mempool: {}", asset, e.getMessage());
            return AFTER_FAILURE;
        }
    }

    private void readNew(Set<Bytes32> txids) throws InterruptedException, ExecutionException {
        for (List<Bytes32> batch : txids.stream()
                .filter(Predicate.not(read::contains))
                .gather(Gatherers.windowFixed(BATCH))
                .toList()) {
            List<Transaction> found = batch.stream()
                    .flatMap(txid -> mempool.transaction(txid).stream())
                    .toList();
            inTurn(node -> add(found, node));
            read.addAll(batch);
        }
    }

    private void add(List<Transaction> transactions, Member node) {
        UtxoRules rules = node.books(asset).origin().rules();
        GroupKeys keys = node.registry().keys();
        Map<Bytes, Lock> vaults = keys.vaults(rules).stream()
                .filter(keys::takesDirectDeposits)
                .collect(Collectors.toMap(rules::script, Function.identity()));
        for (Transaction transaction : transactions) {
            // Worked out once, since a transaction may pay the vault in thousands of outputs.
            Purpose purpose = transaction.outputs().stream().map(Output::script).anyMatch(vaults::containsKey)
                    ? Purpose.of(transaction, node.registry().network(), rules)
                    : new Purpose.Donation();
            index.add(
                    transaction,
                    script -> purpose instanceof Purpose.Mint mint && vaults.containsKey(script)
                            ? Optional.of(Gateway.direct(asset, mint, vaults.get(script)))
                            : node.gateways().paidBy(asset, script));
        }
    }

    private void inTurn(Consumer<Member> change) throws InterruptedException, ExecutionException {
        member.ask(node -> {
                    change.accept(node);
                    return true;
                })
                .get();
    }
}
