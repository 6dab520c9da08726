package darknode.node.index;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** One asset's deposits that are not mined yet. It is used in a member's turns only. */
public final class UnminedIndex {
    // Each output of a transaction with a deposit counts. Beyond this, a deposit shows once it is mined.
    static final int MAX_OUTPUTS = 50_000;

    // A transaction leaves the mempool a moment before the node has read its block.
    static final Duration GRACE = Duration.ofSeconds(5);

    private final Catalogue catalogue;
    private final Map<Bytes32, Entry> byTxid = new HashMap<>();
    private final Map<Topic, SequencedSet<Unmined>> byTopic = new HashMap<>();
    private final Map<Bytes32, Instant> missingSince = new HashMap<>();
    private int outputs;

    private record Entry(List<Output> outputs, Map<Unmined, List<Topic>> deposits) {}

    UnminedIndex(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    /** Newest first. */
    public Stream<Unmined> list(Topic topic) {
        return Stream.ofNullable(byTopic.get(topic)).flatMap(found -> found.reversed().stream());
    }

    public Optional<List<Output>> outputsOf(Bytes32 txid) {
        return Optional.ofNullable(byTxid.get(txid)).map(Entry::outputs);
    }

    void add(Transaction transaction, Function<Bytes, Optional<Gateway>> gatewayPaidBy) {
        List<Output> all = transaction.outputs();
        if (byTxid.containsKey(transaction.txid()) || outputs + all.size() > MAX_OUTPUTS) {
            return;
        }
        Map<Unmined, List<Topic>> deposits = new LinkedHashMap<>();
        for (int index = 0; index < all.size(); index++) {
            Outpoint outpoint = transaction.outpoint(index);
            Output output = all.get(index);
            gatewayPaidBy
                    .apply(output.script())
                    .map(gateway -> new Unmined(gateway, outpoint, output.value()))
                    .ifPresent(deposit -> deposits.put(deposit, topicsOf(deposit)));
        }
        if (!deposits.isEmpty()) {
            outputs += all.size();
            byTxid.put(transaction.txid(), new Entry(all, deposits));
            deposits.forEach((deposit, topics) -> topics.forEach(topic ->
                    byTopic.computeIfAbsent(topic, _ -> new LinkedHashSet<>()).add(deposit)));
        }
    }

    /** Forgets the transactions that have been out of the mempool for a while. */
    void retain(Set<Bytes32> mempool, Instant now) {
        for (Bytes32 txid : List.copyOf(byTxid.keySet())) {
            if (mempool.contains(txid)) {
                missingSince.remove(txid);
            } else if (!now.isBefore(
                    missingSince.computeIfAbsent(txid, _ -> now).plus(GRACE))) {
                remove(txid);
            }
        }
    }

    private void remove(Bytes32 txid) {
        Entry entry = Objects.requireNonNull(byTxid.remove(txid));
        missingSince.remove(txid);
        outputs -= entry.outputs().size();
        entry.deposits()
                .forEach((deposit, topics) -> topics.forEach(topic -> byTopic.computeIfPresent(
                        topic, (_, listed) -> listed.remove(deposit) && listed.isEmpty() ? null : listed)));
    }

    private List<Topic> topicsOf(Unmined deposit) {
        return Stream.concat(
                        Stream.of(Topic.transfer(deposit.transaction().hash())),
                        catalogue.topicsOf(deposit.gateway(), deposit.outpoint()).stream())
                .toList();
    }
}
