package darknode.node.ledger;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Receipt;
import darknode.bridge.mint.Stray;
import darknode.bridge.vault.Payment;
import darknode.chains.utxo.Fingerprints;
import darknode.chains.utxo.Outpoint;
import darknode.node.table.CachedTable;
import darknode.node.table.Format;
import darknode.node.table.MirroredTable;
import darknode.node.table.Space;
import darknode.node.table.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;

/** What the final blocks of the coin's chain say: deposits, donations, sweeps and payouts. */
public final class CoinLedger {
    // Every review reads each deposit that waits for its approval. This holds a large burst of them.
    private static final int REMEMBERED = 4096;

    // A gateway is stored once: its payload may be a hundred times the size of an output that pays it.
    private final CachedTable<Bytes32, Gateway> gateways;
    private final CachedTable<Outpoint, Stored> deposits;
    private final Table<Bytes32, Outpoint> byNHash;
    private final MirroredTable<Outpoint, Holding> holdings;
    private final LongPredicate heldTxids;
    private final Table<Outpoint, Stray> strays;
    private final Table<Outpoint, Height> swept;
    private final CachedTable<Outpoint, Boolean> lost;
    private final MirroredTable<Outpoint, Boolean> unexplained;
    private final Table<BurnId, Payment> payments;
    private final MirroredTable<Long, Long> paidUpTo;
    private final FeeTally fees;
    // Decoding a key costs more than the rest of a holding. The registry bounds the keys.
    private final Map<Bytes, PublicKey> groupKeys = new HashMap<>();

    CoinLedger(Space space, FeeTally fees) {
        this.fees = fees;
        gateways = space.table("gateways", Format.HASH, new Format<>(Gateway::write, Gateway::read))
                .cached(REMEMBERED);
        deposits = space.table("deposits", Format.OUTPOINT, new Format<>(Stored::write, Stored::read))
                .cached(REMEMBERED);
        byNHash = space.table("nHashes", Format.HASH, Format.OUTPOINT);
        holdings = space.table(
                        "holdings",
                        Format.OUTPOINT,
                        new Format<>(Holding::write, in -> Holding.read(in, this::groupKey)))
                .mirrored();
        heldTxids = holdings.newFilter(outpoint -> Fingerprints.ofTxid(outpoint.txid()));
        strays = space.table("strays", Format.OUTPOINT, new Format<>(Stray::write, Stray::read));
        swept = space.table("swept", Format.OUTPOINT, Format.HEIGHT);
        lost = space.table("lost", Format.OUTPOINT, Format.FLAG).cached(REMEMBERED);
        unexplained = space.table("unexplained", Format.OUTPOINT, Format.FLAG).mirrored();
        payments = space.table("payments", Format.BURN_ID, new Format<>(Payment::write, Payment::read));
        paidUpTo = space.table("paidUpTo", Format.NUMBER, Format.NUMBER).mirrored();
    }

    public Optional<Deposit> deposit(Outpoint outpoint) {
        return deposits.get(outpoint)
                .flatMap(stored ->
                        gateways.get(stored.gateway()).map(gateway -> new Deposit(gateway, stored.receipt())));
    }

    public Optional<Deposit> depositWith(Bytes32 nHash) {
        return byNHash.get(nHash).flatMap(this::deposit);
    }

    public Optional<Stray> stray(Outpoint outpoint) {
        return strays.get(outpoint);
    }

    /** The deposits and donations that wait to be swept. */
    public Collection<Holding> holdings() {
        return holdings.values();
    }

    public boolean holds(Outpoint outpoint) {
        return holdings.has(outpoint);
    }

    /** False only if it holds no output of a transaction whose txid has this fingerprint. */
    public boolean mayHold(long txidFingerprint) {
        return heldTxids.test(txidFingerprint);
    }

    public Optional<Holding> holding(Outpoint outpoint) {
        return holdings.get(outpoint);
    }

    /** The height of the block in which the vault swept an output. */
    public Optional<Height> sweptAt(Outpoint outpoint) {
        return swept.get(outpoint);
    }

    /** Whether an output was spent outside the vault chain. */
    public boolean isLost(Outpoint outpoint) {
        return lost.has(outpoint);
    }

    /** Swept outputs that this member never saw arrive, because it did not know their gateways then. */
    public Set<Outpoint> unexplained() {
        return unexplained.all().keySet();
    }

    public Optional<Payment> payment(BurnId burn) {
        return payments.get(burn);
    }

    /** For each gateway number, one more than the highest counter that the vault has paid. */
    public Map<Long, Long> paidUpTo() {
        return paidUpTo.all();
    }

    void record(Deposit deposit) {
        Bytes32 gateway = Hashes.sha256(
                new Encoder().value(deposit.gateway(), Gateway::write).toBytes());
        if (!gateways.has(gateway)) {
            gateways.put(gateway, deposit.gateway());
        }
        deposits.put(deposit.outpoint(), new Stored(gateway, deposit.receipt()));
        byNHash.put(deposit.nHash(), deposit.outpoint());
        unexplained.remove(deposit.outpoint());
    }

    void record(Stray stray) {
        strays.put(stray.receipt().outpoint(), stray);
    }

    void hold(Holding holding) {
        fees.received(holding);
        lost.remove(holding.outpoint());
        if (!swept.has(holding.outpoint())) {
            holdings.put(holding.outpoint(), holding);
        }
    }

    void sweep(Outpoint outpoint, Height height) {
        // Release 0.1.0 swept every payment to the vault as a donation, whatever its OP_RETURN.
        Optional<Holding> known = holdings.get(outpoint)
                .or(() -> strays.get(outpoint).map(stray -> Holding.donation(stray.receipt(), stray.vault())));
        fees.swept(outpoint, known);
        if (known.isEmpty() && (!deposits.has(outpoint) || lost.has(outpoint))) {
            unexplained.put(outpoint, true);
        }
        holdings.remove(outpoint);
        swept.put(outpoint, height);
    }

    void lose(Outpoint outpoint) {
        holdings.remove(outpoint);
        lost.put(outpoint, true);
    }

    void pay(BurnId burn, Payment payment) {
        payments.put(burn, payment);
        long gateway = burn.gateway();
        paidUpTo.put(gateway, Math.max(burn.counter() + 1, paidUpTo.get(gateway).orElse(0L)));
    }

    private PublicKey groupKey(Bytes compressed) {
        return groupKeys.computeIfAbsent(compressed, PublicKey::new);
    }

    private record Stored(Bytes32 gateway, Receipt receipt) {
        static Stored read(Decoder in) {
            return new Stored(in.bytes32(), Receipt.read(in));
        }

        void write(Encoder out) {
            out.bytes32(gateway).value(receipt, Receipt::write);
        }
    }
}
