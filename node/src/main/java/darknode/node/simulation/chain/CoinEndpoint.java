package darknode.node.simulation.chain;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.EndpointHealth;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import darknode.node.network.CoinChain;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One member's node for a coin. It can fail, freeze, and lie in several ways. */
public final class CoinEndpoint implements UtxoNode {
    private final SimulatedCoin coin;
    private final BooleanSupplier callerSurvives;
    private Optional<List<SimulatedCoin.Mined>> frozen = Optional.empty();
    private Optional<Consumer<SignedTransaction>> diversion = Optional.empty();
    private Map<Outpoint, Unspent> stale = Map.of();
    private boolean failing;
    private boolean flattering;
    private int estimatePercent = 100;

    /** A broadcast is one of the steps just before which its caller may die. */
    public CoinEndpoint(SimulatedCoin coin, BooleanSupplier callerSurvives) {
        this.coin = coin;
        this.callerSurvives = callerSurvives;
    }

    public CoinChain chain() {
        return new CoinChain(
                coin.asset(),
                coin.pricing().adapter().chain(),
                coin.rules(),
                this,
                Height.ZERO,
                flattering ? 1 : SimulatedCoin.CONFIRMATIONS,
                coin.pricing().reserve());
    }

    public void fail() {
        failing = true;
    }

    /** It sees no more blocks, goes on listing outputs that have been spent, and passes nothing on. */
    public void freeze() {
        frozen = Optional.of(List.copyOf(coin.best()));
        cacheOutputs();
    }

    /** It goes on listing the outputs that are unspent now. */
    public void cacheOutputs() {
        stale = Map.copyOf(coin.unspent());
    }

    public void mend() {
        failing = false;
        frozen = Optional.empty();
        stale = Map.of();
    }

    /** Zero stands for a node that has no estimate. */
    public void scaleEstimates(int percent) {
        estimatePercent = percent;
    }

    /** It claims to accept transactions, and hands them to somebody else. */
    public void divertBroadcasts(Consumer<SignedTransaction> taker) {
        diversion = Optional.of(taker);
    }

    /** It calls every block final, and every second payment worth twice as much. */
    public void flatter() {
        flattering = true;
    }

    @Override
    public Height tip() {
        return view().getLast().height();
    }

    @Override
    public Optional<Bytes32> hashAt(Height height) {
        return height.isAbove(tip())
                ? Optional.empty()
                : Optional.of(view().get((int) height.value()).block().hash());
    }

    @Override
    public Block block(Bytes32 hash) {
        requireWorking();
        Block block = coin.block(hash);
        return flattering
                ? new Block(
                        hash,
                        block.previous(),
                        block.time(),
                        block.transactions().stream().map(CoinEndpoint::inflate).toList())
                : block;
    }

    @Override
    public Optional<Unspent> unspent(Outpoint outpoint) {
        requireWorking();
        return Optional.ofNullable(stale.get(outpoint))
                .or(() -> frozen.isPresent() ? Optional.empty() : coin.find(outpoint));
    }

    @Override
    public Optional<FeeRate> estimateFeeRate() {
        requireWorking();
        return Optional.of(coin.goingRate().percent(estimatePercent)).filter(_ -> estimatePercent > 0);
    }

    @Override
    public Broadcast broadcast(SignedTransaction transaction) {
        requireWorking();
        if (callerSurvives.getAsBoolean() && frozen.isEmpty() && diversion.isEmpty()) {
            return coin.submit(transaction.raw());
        }
        diversion.ifPresent(taker -> taker.accept(transaction));
        return new Broadcast(Broadcast.Outcome.ACCEPTED, "");
    }

    @Override
    public List<EndpointHealth> health() {
        return List.of();
    }

    @Override
    public void close() {}

    private List<SimulatedCoin.Mined> view() {
        requireWorking();
        return frozen.orElseGet(coin::best);
    }

    private void requireWorking() {
        if (failing) {
            throw new ChainException("the chain node does not answer");
        }
    }

    private static Transaction inflate(Transaction transaction) {
        if (transaction.outputs().size() != 1 || transaction.txid().bytes().get(0) % 2 == 0) {
            return transaction;
        }
        Output paid = transaction.outputs().getFirst();
        return new Transaction(
                transaction.txid(),
                transaction.inputs(),
                List.of(new Output(paid.value().times(2), paid.script())));
    }
}
