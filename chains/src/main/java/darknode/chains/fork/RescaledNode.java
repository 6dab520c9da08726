package darknode.chains.fork;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.EndpointHealth;
import darknode.chains.bitcoin.Fork;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * The node of a coin that may have fewer decimals than Bitcoin. Blocks hold base units, but two of its answers are in
 * whole coins, which Bitcoin's code has turned into hundred-millionths.
 */
record RescaledNode(UtxoNode node, int decimals) implements UtxoNode {
    @Override
    public Optional<Bytes> rawBlock(Bytes32 hash) {
        return node.rawBlock(hash);
    }

    @Override
    public Optional<Unspent> unspent(Outpoint outpoint) {
        // Only a mined output's value comes as a number of coins; any other is read from its transaction.
        return node.unspent(outpoint)
                .map(found -> found.height().isEmpty()
                        ? found
                        : new Unspent(
                                new Output(
                                        rescaled(found.output().value()),
                                        found.output().script()),
                                found.height()));
    }

    @Override
    public Optional<FeeRate> estimateFeeRate() {
        return node.estimateFeeRate()
                .map(rate -> new FeeRate(rescaled(Amount.of(rate.perKilobyte())).toLong()));
    }

    @Override
    public Height tip() {
        return node.tip();
    }

    @Override
    public Optional<Height> awaitBlockAbove(Height known) {
        return node.awaitBlockAbove(known);
    }

    @Override
    public Optional<Bytes32> hashAt(Height height) {
        return node.hashAt(height);
    }

    @Override
    public Block block(Bytes32 hash) {
        return node.block(hash);
    }

    @Override
    public Broadcast broadcast(SignedTransaction transaction) {
        return node.broadcast(transaction);
    }

    @Override
    public List<EndpointHealth> health() {
        return node.health();
    }

    @Override
    public void close() {
        node.close();
    }

    private Amount rescaled(Amount hundredMillionths) {
        BigInteger[] parts = hundredMillionths.units().divideAndRemainder(BigInteger.TEN.pow(Fork.DECIMALS - decimals));
        if (parts[1].signum() != 0) {
            throw new ChainException("the chain node answered with an amount of more than " + decimals
                    + " decimals, so the fork's table is wrong");
        }
        return new Amount(parts[0]);
    }
}
