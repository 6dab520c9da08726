package darknode.node.wallet;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Transaction;
import darknode.node.wallet.Activity.Receipt;
import darknode.node.wallet.Activity.State;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The transactions of one coin that concern the wallet, and the blocks that it read last. It does no I/O. */
final class Journal {
    // A deeper reorganisation is read again from the birthday.
    private static final int RECENT_BLOCKS = 300;
    // The file's own bound is reached first.
    private static final int MAX_ACTIVITIES = 1 << 20;

    private final Deque<BlockRef> recent = new ArrayDeque<>();
    /** Those of one block are in its order, and a waiting one comes after its waiting parents. */
    private final SequencedMap<Bytes32, Activity> activities = new LinkedHashMap<>();

    static Journal read(Decoder in) {
        Journal journal = new Journal();
        journal.recent.addAll(in.list(RECENT_BLOCKS, BlockRef::read));
        in.list(MAX_ACTIVITIES, Activity::read).forEach(journal::put);
        return journal;
    }

    void write(Encoder out) {
        out.list(recent, BlockRef::write).list(activities.values(), Activity::write);
    }

    /** The newest is first. */
    List<BlockRef> recentBlocks() {
        return List.copyOf(recent.reversed());
    }

    Height height() {
        return recent.isEmpty() ? Height.ZERO : recent.getLast().height();
    }

    /** The highest block that is known to have been read, which may be from before the cursor was forgotten. */
    Optional<BlockRef> furthestBlock() {
        return Stream.concat(recent.stream(), live().flatMap(activity -> activity.block().stream()))
                .max(Comparator.comparing(BlockRef::height));
    }

    List<Activity> all() {
        return List.copyOf(activities.values());
    }

    List<Activity> open() {
        return activities.values().stream().filter(Activity::isOpen).toList();
    }

    Optional<Activity> find(Bytes32 txid) {
        return Optional.ofNullable(activities.get(txid));
    }

    /** Spent or not. */
    Stream<Receipt> receipts() {
        return live().flatMap(activity -> activity.received().stream());
    }

    /** What no transaction spends, not even one that waits. */
    List<Receipt> unspent() {
        Set<Outpoint> spent =
                live().flatMap(activity -> activity.spent().stream()).collect(Collectors.toSet());
        return receipts().filter(receipt -> !spent.contains(receipt.outpoint())).toList();
    }

    /** Our payments that were given up, but could still be mined beside a transaction with these inputs. */
    List<Activity> revivable(List<Outpoint> taken) {
        Set<Outpoint> free = unspent().stream().map(Receipt::outpoint).collect(Collectors.toCollection(HashSet::new));
        taken.forEach(free::remove);
        List<Activity> dropped = activities.values().stream()
                .filter(activity -> activity.state() == State.DROPPED)
                .toList();
        // One that is mined brings its change back, which a further one may spend.
        List<Activity> found;
        do {
            found = dropped.stream()
                    .filter(activity -> free.containsAll(activity.spent()))
                    .toList();
        } while (free.addAll(receivedBy(found)));
        return found;
    }

    void addBlock(BlockRef block, List<Transaction> transactions, Watchlist watched) {
        // A copy, since a lazy list would be decoded again for each pass.
        add(List.copyOf(transactions), watched, activity -> activity.minedIn(block));
        recent.addLast(block);
        if (recent.size() > RECENT_BLOCKS) {
            recent.removeFirst();
        }
    }

    void addPending(List<Transaction> transactions, Watchlist watched) {
        add(transactions, watched, UnaryOperator.identity());
    }

    void addSigned(Transaction transaction, Bytes raw, Watchlist watched) {
        add(List.of(transaction), watched, activity -> activity.withRaw(Optional.of(raw)));
    }

    /** What these blocks held waits again, until a later block or the mempool shows what became of it. */
    void forgetBlocks(Predicate<BlockRef> lost) {
        recent.removeIf(lost);
        open().forEach(activity -> activities.putLast(activity.txid(), activity));
        activities.replaceAll((_, activity) ->
                activity.block().filter(lost).isPresent() ? activity.unmined(State.PENDING) : activity);
    }

    /** Makes the next scan start at the birthday. */
    void forgetCursor() {
        recent.clear();
    }

    void mark(Bytes32 txid, State state) {
        find(txid).filter(Activity::isOpen).ifPresent(activity -> put(activity.unmined(state)));
    }

    /** Drops a waiting transaction and those that spend from it. Our own stay in the history. */
    void drop(Bytes32 txid) {
        Deque<Bytes32> doomed = new ArrayDeque<>(List.of(txid));
        while (!doomed.isEmpty()) {
            find(doomed.remove()).filter(Activity::isOpen).ifPresent(activity -> {
                if (activity.raw().isPresent()) {
                    put(activity.unmined(State.DROPPED));
                } else {
                    remove(activity.txid());
                }
                doomed.addAll(spendersOf(input -> input.txid().equals(activity.txid())));
            });
        }
    }

    void remove(Bytes32 txid) {
        activities.remove(txid);
    }

    // One find can lead to another, earlier in the list: its child, or a payment to a key that is watched only now.
    private void add(List<Transaction> transactions, Watchlist watched, UnaryOperator<Activity> placed) {
        Set<Activity> seen = new HashSet<>();
        int before;
        do {
            before = seen.size();
            for (Transaction transaction : transactions) {
                Activity.of(transaction, watched::pathOf, this::receipt)
                        .filter(seen::add)
                        .map(found -> found.withRaw(find(found.txid()).flatMap(Activity::raw)))
                        .ifPresent(found -> admit(placed.apply(found), watched));
            }
        } while (seen.size() > before);
    }

    private void admit(Activity activity, Watchlist watched) {
        if (!activity.spent().isEmpty()) {
            spendersOf(Set.copyOf(activity.spent())::contains).stream()
                    .filter(rival -> !rival.equals(activity.txid()))
                    .forEach(this::drop);
        }
        if (activity.state() == State.MINED) {
            remove(activity.txid());
        }
        put(activity);
        activity.received().forEach(receipt -> watched.lookBeyond(receipt.path()));
    }

    private List<Bytes32> spendersOf(Predicate<Outpoint> inputs) {
        return open().stream()
                .filter(activity -> activity.spent().stream().anyMatch(inputs))
                .map(Activity::txid)
                .toList();
    }

    private Optional<Receipt> receipt(Outpoint outpoint) {
        return find(outpoint.txid())
                .flatMap(parent -> parent.received().stream()
                        .filter(receipt -> receipt.outpoint().equals(outpoint))
                        .findFirst());
    }

    private static List<Outpoint> receivedBy(List<Activity> payments) {
        return payments.stream()
                .flatMap(payment -> payment.received().stream())
                .map(Receipt::outpoint)
                .toList();
    }

    private Stream<Activity> live() {
        return activities.values().stream().filter(activity -> activity.state() != State.DROPPED);
    }

    private void put(Activity activity) {
        activities.put(activity.txid(), activity);
    }
}
