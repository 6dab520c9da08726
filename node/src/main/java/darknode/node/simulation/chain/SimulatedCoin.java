package darknode.node.simulation.chain;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.Scalar;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.RelayPolicy;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import darknode.node.founding.Pricing;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/** A coin's chain with its mempool and miner. It verifies every script and lock time of what is really signed. */
public final class SimulatedCoin {
    public static final int CONFIRMATIONS = 3;

    private static final int USER_SIZE = 200;
    private static final int PIN_SIZE = 50_000;
    private static final int QUIET_RATE_PERCENT = 200;

    private final Pricing pricing;
    private final UtxoRules rules;
    private final InstantSource clock;
    private final RandomGenerator random;
    private final Consumer<String> complaints;
    private final Pool pool;
    private final List<Mined> best = new ArrayList<>();
    private final Map<Bytes32, Block> blocks = new HashMap<>();
    private final Map<Outpoint, UtxoNode.Unspent> unspent = new HashMap<>();
    private final Map<Bytes32, Mined> places = new HashMap<>();
    private final Map<Outpoint, Entry> spenders = new HashMap<>();
    private final SequencedMap<Bytes32, Entry> everValid = new LinkedHashMap<>();
    private FeeRate going;

    /** A block of the best chain. */
    public record Mined(Height height, Block block, List<Entry> entries) {}

    /** The complaints are of signed transactions that no real node would take, whatever its mempool held. */
    public SimulatedCoin(Pricing pricing, InstantSource clock, RandomGenerator random, Consumer<String> complaints) {
        this.pricing = pricing;
        this.rules = pricing.rules();
        this.clock = clock;
        this.random = random;
        this.complaints = complaints;
        this.pool = new Pool(rules.policy());
        this.going = quietRate(rules);
        append(List.of());
    }

    /** What miners take while fees do not spike. */
    public static FeeRate quietRate(UtxoRules rules) {
        return rules.policy().minimumRate().percent(QUIET_RATE_PERCENT);
    }

    public String asset() {
        return pricing.adapter().asset();
    }

    public Pricing pricing() {
        return pricing;
    }

    public UtxoRules rules() {
        return rules;
    }

    public List<Mined> best() {
        return Collections.unmodifiableList(best);
    }

    public List<Entry> mempool() {
        return pool.all();
    }

    public Map<Outpoint, UtxoNode.Unspent> unspent() {
        return Collections.unmodifiableMap(unspent);
    }

    /** Every valid transaction of the committee's that the chain was ever shown. */
    public List<Entry> everSigned() {
        return everValid.values().stream().filter(Entry::isSignedByCommittee).toList();
    }

    /** Zero for one that is not mined. */
    public int confirmations(Bytes32 txid) {
        return placeOf(txid)
                .map(mined -> best.size() - (int) mined.height().value())
                .orElse(0);
    }

    public Optional<Mined> placeOf(Bytes32 txid) {
        return Optional.ofNullable(places.get(txid));
    }

    /** The mined transaction that spends an output. */
    public Optional<Entry> spenderOf(Outpoint outpoint) {
        return Optional.ofNullable(spenders.get(outpoint));
    }

    /** Whether it is mined or in the mempool. A payment that a reorganisation took away is neither. */
    public boolean knows(Bytes32 txid) {
        return confirmations(txid) > 0
                || pool.all().stream().anyMatch(entry -> entry.txid().equals(txid));
    }

    /** Every version of a transaction that the chain was ever shown, itself included. */
    public List<Entry> rivalsOf(Entry entry) {
        return everSigned().stream().filter(entry::conflictsWith).toList();
    }

    /** Sets what miners take and estimators report, as a multiple of the quiet rate. */
    public void setFees(int factor) {
        going = rules.policy().minimumRate().percent(QUIET_RATE_PERCENT * factor);
    }

    /** A user's payment, at a rate that any miner takes. */
    public Bytes32 pay(List<Output> outputs) {
        return spend(new Outpoint(fresh(), 0), outputs);
    }

    /** Spends an output as holders of its key could, outbidding any sweep. No key is needed, as for a user's payment. */
    public void steal(Outpoint outpoint) {
        find(outpoint).ifPresent(_ -> spend(outpoint, List.of()));
    }

    public Broadcast submit(Bytes raw) {
        return submit(raw, false);
    }

    /** Offers a depositor's refund to the mempool. */
    public Broadcast reclaim(Bytes raw) {
        return submit(raw, true);
    }

    /** Hands a refund straight to a miner, who takes it if it is valid, whatever the mempool holds. */
    public void mineRefund(Bytes raw) {
        reclaim(raw);
        Optional.ofNullable(everValid.get(rules.decodeTransaction(raw).txid()))
                .ifPresent(refund -> mineAnyway(refund, false));
    }

    public Height tip() {
        return best.getLast().height();
    }

    /** Miners find empty blocks in a rush, until the next one has this height. */
    public void rushTo(Height next) {
        while (next.since(tip()) > 1) {
            append(List.of());
        }
    }

    private Broadcast submit(Bytes raw, boolean isRefund) {
        Transaction transaction = rules.decodeTransaction(raw);
        if (knows(transaction.txid())) {
            return new Broadcast(Broadcast.Outcome.ACCEPTED, "known");
        }
        List<Output> spent = transaction.inputs().stream()
                .flatMap(input -> output(input).stream())
                .toList();
        if (spent.size() < transaction.inputs().size()) {
            return new Broadcast(Broadcast.Outcome.MISSING_INPUTS, "missing inputs");
        }
        if (isPremature(transaction, raw)) {
            return new Broadcast(Broadcast.Outcome.REFUSED, "non-final");
        }
        // A txid does not cover the witness.
        Optional<Entry> entry = Optional.ofNullable(everValid.get(transaction.txid()))
                .filter(known -> known.raw().equals(raw))
                .or(() -> validate(transaction, raw, spent, isRefund));
        Optional<String> objection = entry.isEmpty() ? Optional.of("invalid") : pool.objection(entry.get());
        if (objection.isPresent()) {
            return new Broadcast(Broadcast.Outcome.REFUSED, objection.get());
        }
        pool.add(entry.orElseThrow());
        return new Broadcast(Broadcast.Outcome.ACCEPTED, "");
    }

    public void mine() {
        append(pool.take(going));
    }

    public void evict(Predicate<Entry> which) {
        pool.evict(which);
    }

    /** A recipient spends an unmined payout with a large, slow child, which a replacement would have to outbid. */
    public void pin(Outpoint payout) {
        Transaction child = new Transaction(fresh(), List.of(payout), List.of());
        pool.add(new Entry(child, Bytes.EMPTY, rules.policy().minimumRate().feeFor(PIN_SIZE), PIN_SIZE));
    }

    /** A miner takes a transaction that the mempool has dropped or replaced, if its inputs are still there. */
    public void mineAnyway(Entry entry, boolean malleated) {
        Bytes raw = malleated ? Scripts.malleate(entry.raw()).orElse(entry.raw()) : entry.raw();
        Entry taken = new Entry(rules.decodeTransaction(raw), raw, entry.fee(), entry.size(), entry.isRefund());
        if (unspent.keySet().containsAll(taken.transaction().inputs())) {
            pool.evict(taken::conflictsWith);
            append(List.of(taken));
        }
    }

    /** Replaces the newest blocks with one more than that. Their transactions go back to the mempool, or vanish. */
    public void reorganise(int depth, Predicate<Entry> vanishes) {
        List<Mined> orphans = best.subList(Math.max(1, best.size() - depth), best.size());
        pool.restore(orphans.stream().flatMap(mined -> mined.entries().stream()).toList());
        orphans.clear();
        pool.evict(vanishes);
        unspent.clear();
        places.clear();
        spenders.clear();
        best.forEach(this::apply);
        for (int i = 0; i < depth; i++) {
            append(List.of());
        }
        mine();
    }

    Block block(Bytes32 hash) {
        return Objects.requireNonNull(blocks.get(hash));
    }

    FeeRate goingRate() {
        return going;
    }

    Optional<UtxoNode.Unspent> find(Outpoint outpoint) {
        return Optional.ofNullable(unspent.get(outpoint))
                .or(() -> pool.output(outpoint).map(output -> new UtxoNode.Unspent(output, Optional.empty())));
    }

    private Bytes32 spend(Outpoint input, List<Output> outputs) {
        Transaction payment = new Transaction(fresh(), List.of(input), outputs);
        pool.add(new Entry(
                payment,
                Bytes.EMPTY,
                rules.policy().minimumRate().feeFor(USER_SIZE).times(10_000),
                USER_SIZE));
        return payment.txid();
    }

    private Optional<Output> output(Outpoint outpoint) {
        return find(outpoint).map(UtxoNode.Unspent::output);
    }

    private boolean isPremature(Transaction transaction, Bytes raw) {
        Height next = tip().next();
        List<Height> mined = transaction.inputs().stream()
                .map(input -> placeOf(input.txid()).map(Mined::height).orElse(next))
                .toList();
        return Scripts.firstHeight(raw, mined) > next.value();
    }

    private Optional<Entry> validate(Transaction transaction, Bytes raw, List<Output> spent, boolean isRefund) {
        Amount fee = Amount.sum(spent, Output::value).excessOver(Amount.sum(transaction.outputs(), Output::value));
        Entry entry = new Entry(transaction, raw, fee, Scripts.virtualSize(raw), isRefund);
        Optional<String> fault = nonStandard(entry).or(() -> Scripts.fault(raw, spent));
        fault.ifPresentOrElse(
                reason -> complaints.accept(
                        "signed " + asset() + " transaction " + entry.txid() + " is invalid: " + reason),
                () -> everValid.put(entry.txid(), entry));
        return Optional.of(entry).filter(_ -> fault.isEmpty());
    }

    private Optional<String> nonStandard(Entry entry) {
        RelayPolicy policy = rules.policy();
        if (entry.size() > policy.maxVirtualSize()) {
            return Optional.of("it is too large");
        }
        if (entry.fee().isBelow(policy.minimumRate().feeFor(entry.size()))) {
            return Optional.of("its fee is too low");
        }
        boolean dust = entry.transaction().outputs().stream()
                .anyMatch(output -> rules.dataOf(output.script()).isEmpty()
                        && output.value().isBelow(policy.dust()));
        return dust ? Optional.of("it makes dust") : Optional.empty();
    }

    private void append(List<Entry> entries) {
        Bytes32 previous =
                best.isEmpty() ? Bytes32.ZERO : best.getLast().block().hash();
        Block block = new Block(
                fresh(),
                previous,
                clock.instant().truncatedTo(ChronoUnit.SECONDS),
                entries.stream().map(Entry::transaction).toList());
        blocks.put(block.hash(), block);
        best.add(new Mined(new Height(best.size()), block, entries));
        apply(best.getLast());
    }

    private void apply(Mined mined) {
        for (Entry entry : mined.entries()) {
            Transaction transaction = entry.transaction();
            places.put(entry.txid(), mined);
            transaction.inputs().forEach(input -> spenders.put(input, entry));
            transaction.inputs().forEach(unspent::remove);
            for (int index = 0; index < transaction.outputs().size(); index++) {
                unspent.put(
                        transaction.outpoint(index),
                        new UtxoNode.Unspent(transaction.outputs().get(index), Optional.of(mined.height())));
            }
        }
    }

    private Bytes32 fresh() {
        return Scalar.random(random).toBytes32();
    }
}
