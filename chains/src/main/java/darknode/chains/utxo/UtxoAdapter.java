package darknode.chains.utxo;

import darknode.base.Bytes32;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import java.util.List;
import java.util.Optional;

/** One chain of unspent outputs. Adapters are found by {@link java.util.ServiceLoader}. */
public interface UtxoAdapter {
    /** The coin's symbol, as in selectors. */
    String asset();

    /** The chain's name, as in selectors. */
    String chain();

    int decimals();

    /** Whether the adapter has been run against the chain's own node, rather than a stand-in or recorded data. */
    default boolean hasMetItsNode() {
        return false;
    }

    UtxoRules rules(Network network);

    /** The first block's hash, where the network has only one: a regtest network's is whatever its founders pin. */
    Optional<Bytes32> genesis(Network network);

    /** Does no I/O. An endpoint is used only once it has shown that its first block is {@code genesis}. */
    UtxoNode connect(Network network, Bytes32 genesis, List<Endpoint> endpoints);

    /** Does no I/O. It has connections of its own, so that trouble with a mempool never counts against the chain. */
    MempoolReader mempool(Network network, Bytes32 genesis, List<Endpoint> endpoints);
}
