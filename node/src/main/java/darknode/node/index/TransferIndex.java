package darknode.node.index;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Stray;
import darknode.bridge.renvm.EventId;
import darknode.bridge.renvm.RenTransaction;
import darknode.bridge.vault.Payment;
import darknode.chains.host.MintEvent;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.node.ledger.LedgerListener;
import darknode.node.table.Cell;
import darknode.node.table.Database;
import darknode.node.table.Format;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Every transfer that this node has seen mined. It only points into the ledgers, which say what has become of each,
 * so a reorganisation leaves nothing to undo. It is used in a member's turns only.
 */
public final class TransferIndex implements LedgerListener {
    private static final Format<Listing> LISTING = new Format<>(Listing::write, Listing::read);

    private final Catalogue catalogue;
    private final Table<Bytes32, Listing> byHash;
    private final Table<Place, Listing> byTopic;
    private final Table<Bytes32, List<Output>> outputs;
    // A node that is catching up may read one chain ahead of another. These wait for a topic's first transfer.
    private final Table<Bytes32, Bytes32> earlySettlements;
    private final Cell<Long> count;
    private final Map<String, UnminedIndex> unmined = new TreeMap<>();

    public TransferIndex(Database database, Catalogue catalogue) {
        this.catalogue = catalogue;
        Space space = database.space("index");
        byHash = space.table("hashes", Format.HASH, LISTING);
        byTopic = space.table("topics", new Format<>(Place::write, Place::read), LISTING);
        outputs = space.table(
                "outputs", Format.HASH, new Format<>(TransferIndex::writeOutputs, TransferIndex::readOutputs));
        earlySettlements = space.table("settlements", Format.HASH, Format.HASH);
        count = space.cell("count", Format.NUMBER);
        catalogue.assets().forEach(asset -> unmined.put(asset, new UnminedIndex(catalogue)));
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    public UnminedIndex unmined(String asset) {
        return Objects.requireNonNull(unmined.get(asset));
    }

    Stream<Unmined> unmined(Topic topic) {
        return unmined.values().stream().flatMap(each -> each.list(topic));
    }

    public long count() {
        return count.get().orElse(0L);
    }

    public Optional<Listing> find(Bytes32 hash) {
        return byHash.get(hash);
    }

    /** A topic's transfers, newest first, from a number down. */
    public List<Listing> list(Topic topic, long from, int limit) {
        return byTopic.from(new Place(topic, from), limit).entrySet().stream()
                .takeWhile(entry -> entry.getKey().topic().equals(topic))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The outputs of a transaction that paid a gateway or moved the vault. */
    public Optional<List<Output>> outputsOf(Bytes32 txid) {
        return outputs.get(txid);
    }

    /** Lists a known transfer under the hash of another spelling too. */
    public void alias(RenTransaction canonical, RenTransaction spelled) {
        byHash.get(canonical.hash())
                .filter(_ -> !byHash.has(spelled.hash()))
                .ifPresent(known -> byHash.put(
                        spelled.hash(),
                        new Listing(
                                known.number(), known.event(), spelled.input().to())));
    }

    @Override
    public void found(Deposit deposit) {
        Gateway gateway = deposit.gateway();
        add(
                RenTransaction.of(deposit),
                new EventId.OfDeposit(gateway.asset(), deposit.outpoint()),
                catalogue.topicsOf(gateway, deposit.outpoint()));
    }

    @Override
    public void found(Burn burn) {
        RenTransaction transaction = RenTransaction.of(burn, catalogue.origin(burn.asset()));
        add(
                transaction,
                new EventId.OfBurn(burn.asset(), burn.host(), burn.event().counter()),
                catalogue.topicsOf(burn, transaction));
    }

    @Override
    public void found(Stray stray) {
        Outpoint outpoint = stray.receipt().outpoint();
        add(
                stray.id(),
                "",
                new EventId.OfDeposit(stray.asset(), outpoint),
                List.of(Topic.transaction(outpoint.txid())));
    }

    @Override
    public void found(Transaction transaction) {
        outputs.put(transaction.txid(), transaction.outputs());
    }

    @Override
    public void found(String asset, int gateway, MintEvent event) {
        Topic source = switch (event) {
            case MintEvent.Claim claim -> Topic.nHash(asset, claim.nHash());
            case MintEvent.Refund refund -> Topic.burn(asset, new BurnId(gateway, refund.burnCounter()));
        };
        settle(source, event.transaction());
    }

    @Override
    public void found(String asset, BurnId burn, Payment payment) {
        settle(Topic.burn(asset, burn), payment.outpoint().txid());
    }

    private void settle(Topic source, Bytes32 txid) {
        list(source, Page.FIRST, 1).stream()
                .findFirst()
                .ifPresentOrElse(
                        listing -> put(Topic.settlement(txid), listing),
                        () -> earlySettlements.put(source.key(), txid));
    }

    private void put(Topic topic, Listing listing) {
        byTopic.put(new Place(topic, listing.number()), listing);
    }

    private void add(RenTransaction transaction, EventId event, List<Topic> topics) {
        add(transaction.hash(), transaction.input().to(), event, topics);
    }

    private void add(Bytes32 id, String spelling, EventId event, List<Topic> topics) {
        // A known transfer is listed again, so that a rescan adds the topics that an older release did not keep.
        Listing listing = byHash.get(id).orElseGet(() -> enter(id, new Listing(count(), event, spelling)));
        for (Topic topic : topics) {
            put(topic, listing);
            earlySettlements.get(topic.key()).ifPresent(txid -> {
                put(Topic.settlement(txid), listing);
                earlySettlements.remove(topic.key());
            });
        }
    }

    private Listing enter(Bytes32 id, Listing listing) {
        count.set(listing.number() + 1);
        byHash.put(id, listing);
        put(Topic.ALL, listing);
        return listing;
    }

    private static List<Output> readOutputs(Decoder in) {
        return in.list(in.remaining(), item -> new Output(item.amount(), item.bytes(item.remaining())));
    }

    private static void writeOutputs(List<Output> all, Encoder out) {
        out.list(all, (output, list) -> list.amount(output.value()).bytes(output.script()));
    }

    /** Stored so that the newest sorts first. */
    private record Place(Topic topic, long number) {
        static Place read(Decoder in) {
            return new Place(new Topic(in.bytes32()), Long.MAX_VALUE - in.sortable());
        }

        void write(Encoder out) {
            out.bytes32(topic.key()).sortable(Long.MAX_VALUE - number);
        }
    }
}
