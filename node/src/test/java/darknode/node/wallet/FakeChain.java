package darknode.node.wallet;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.EndpointHealth;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A chain whose blocks, mempool and failures a test sets by hand. It checks no transaction. */
final class FakeChain implements UtxoNode, MempoolReader {
    static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    final List<Block> blocks = new ArrayList<>(List.of(new Block(Bytes32.ZERO, Bytes32.ZERO, START, List.of())));
    final Map<Bytes32, Transaction> mempool = new LinkedHashMap<>();
    Predicate<Block> unreadable = _ -> false;
    Supplier<Broadcast.Outcome> answer = () -> Broadcast.Outcome.ACCEPTED;
    int blocksRead;

    private final UtxoRules rules;
    private long counter;

    FakeChain(UtxoRules rules) {
        this.rules = rules;
    }

    Transaction transaction(List<Outpoint> inputs, List<Output> outputs) {
        return new Transaction(fresh(), inputs, outputs);
    }

    Transaction payment(Bytes script, Amount amount) {
        return transaction(List.of(new Outpoint(fresh(), 0)), List.of(new Output(amount, script)));
    }

    /** Blocks are an hour apart. */
    void mine(Transaction... transactions) {
        Block last = blocks.getLast();
        blocks.add(new Block(fresh(), last.hash(), last.time().plus(Duration.ofHours(1)), List.of(transactions)));
        Stream.of(transactions).map(Transaction::txid).forEach(mempool::remove);
    }

    void mineEmpty(int count) {
        IntStream.range(0, count).forEach(_ -> mine());
    }

    void cutTo(int height) {
        blocks.subList(height + 1, blocks.size()).clear();
    }

    NodeLink link() {
        return new NodeLink(
                this,
                this,
                coin -> mempool.values().stream()
                        .noneMatch(waiting -> waiting.inputs().contains(coin)),
                () -> {});
    }

    @Override
    public Height tip() {
        return new Height(blocks.size() - 1L);
    }

    @Override
    public Optional<Bytes32> hashAt(Height height) {
        return blocks.stream().skip(height.value()).findFirst().map(Block::hash);
    }

    @Override
    public Block block(Bytes32 hash) {
        blocksRead++;
        return blocks.stream()
                .filter(block -> block.hash().equals(hash) && !unreadable.test(block))
                .findFirst()
                .orElseThrow(() -> new ChainException("Block not available"));
    }

    @Override
    public Broadcast broadcast(SignedTransaction signed) {
        Broadcast result = new Broadcast(answer.get(), "the test says so");
        if (result.isAccepted()) {
            mempool.put(signed.txid(), rules.decodeTransaction(signed.raw()));
        }
        return result;
    }

    @Override
    public Set<Bytes32> txids() {
        return new LinkedHashSet<>(mempool.keySet());
    }

    @Override
    public Optional<Transaction> transaction(Bytes32 txid) {
        return Optional.ofNullable(mempool.get(txid));
    }

    @Override
    public Optional<Unspent> unspent(Outpoint outpoint) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Optional<FeeRate> estimateFeeRate() {
        return Optional.empty();
    }

    @Override
    public boolean isReplaceable(Bytes32 txid) {
        return true;
    }

    @Override
    public List<EndpointHealth> health() {
        return List.of();
    }

    @Override
    public void close() {}

    private Bytes32 fresh() {
        return Bytes32.of(BigInteger.valueOf(++counter));
    }
}
