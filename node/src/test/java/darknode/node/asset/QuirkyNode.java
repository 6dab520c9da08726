package darknode.node.asset;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.EndpointHealth;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.Validity;
import darknode.node.network.CoinChain;
import darknode.node.simulation.chain.CoinEndpoint;
import darknode.node.simulation.chain.SimulatedCoin;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedSet;

/** The simulated chain's node with other chains' quirks. Its blocks list children before their parents. */
final class QuirkyNode implements UtxoNode {
    static final int LIFETIME = 20;

    final Map<Bytes32, Transaction.Kind> kinds = new HashMap<>();
    /** Where transactions expire, the simulated chain cannot judge them: a test mines those that it chooses. */
    final SequencedSet<SignedTransaction> offered = new LinkedHashSet<>();

    long ruleSet = 1;

    private final SimulatedCoin coin;
    private final UtxoNode plain;

    QuirkyNode(SimulatedCoin coin) {
        this.coin = coin;
        this.plain = new CoinEndpoint(coin, () -> true);
    }

    CoinChain chain() {
        return new CoinChain(
                coin.asset(),
                coin.pricing().adapter().chain(),
                coin.rules(),
                this,
                Height.ZERO,
                SimulatedCoin.CONFIRMATIONS,
                coin.pricing().reserve());
    }

    @Override
    public Block block(Bytes32 hash) {
        Block block = plain.block(hash);
        List<Transaction> transactions = block.transactions().reversed().stream()
                .map(each -> new Transaction(
                        each.txid(), each.inputs(), each.outputs(), kinds.getOrDefault(each.txid(), each.kind())))
                .toList();
        return new Block(hash, block.previous(), block.time(), transactions);
    }

    @Override
    public Optional<Validity> validity() {
        return Optional.of(new Validity(ruleSet, tip().plus(LIFETIME)))
                .filter(_ -> coin.rules().needsValidity());
    }

    @Override
    public Broadcast broadcast(SignedTransaction transaction) {
        if (!coin.rules().needsValidity()) {
            return plain.broadcast(transaction);
        }
        offered.add(transaction);
        return new Broadcast(Broadcast.Outcome.ACCEPTED, "");
    }

    @Override
    public Optional<FeeRate> estimateFeeRate() {
        return plain.estimateFeeRate();
    }

    @Override
    public Height tip() {
        return plain.tip();
    }

    @Override
    public Optional<Bytes32> hashAt(Height height) {
        return plain.hashAt(height);
    }

    @Override
    public Optional<Unspent> unspent(Outpoint outpoint) {
        return plain.unspent(outpoint);
    }

    @Override
    public List<EndpointHealth> health() {
        return List.of();
    }

    @Override
    public void close() {}
}
