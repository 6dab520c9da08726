package darknode.node.wallet;

import darknode.base.Bytes32;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.UtxoNode;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/**
 * The connections to a user's own chain node.
 *
 * @param isFree whether an output exists, and not even a transaction in the mempool spends it
 */
public record NodeLink(UtxoNode node, MempoolReader mempool, Predicate<Outpoint> isFree, Runnable ending)
        implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    /** A chain has several test networks, and no manifest says which is meant, so there the node's own is taken. */
    public static NodeLink open(CoinNetwork chain, Endpoint endpoint) {
        JsonRpcClient rpc = new JsonRpcClient(endpoint, TIMEOUT);
        try {
            Bytes32 genesis = chain.coin()
                    .genesis(chain.network())
                    .filter(_ -> chain.network() == Network.MAINNET)
                    .orElseGet(() -> Bytes32.fromHex(rpc.call("getblockhash", 0).asString("")));
            return new NodeLink(
                    chain.coin().connect(chain.network(), genesis, List.of(endpoint)),
                    chain.coin().mempool(chain.network(), genesis, List.of(endpoint)),
                    coin -> !rpc.call("gettxout", coin.txid().toHex(), coin.index(), true)
                            .isNull(),
                    rpc::close);
        } catch (RuntimeException e) {
            rpc.close();
            throw e;
        }
    }

    @Override
    public void close() {
        node.close();
        mempool.close();
        ending.run();
    }
}
