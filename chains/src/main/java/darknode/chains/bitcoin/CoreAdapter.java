package darknode.chains.bitcoin;

import darknode.base.Bytes32;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;

/** The adapter of a chain whose node speaks a dialect of Bitcoin Core's JSON-RPC. */
public abstract class CoreAdapter implements UtxoAdapter {
    private final String asset;
    private final String chain;
    private final Duration longestGap;
    private final Dialect dialect;

    /** The gap is how long the main network can go without a block before its node counts as stalled. */
    protected CoreAdapter(String asset, String chain, Duration longestGap, Dialect dialect) {
        this.asset = asset;
        this.chain = chain;
        this.longestGap = longestGap;
        this.dialect = dialect;
    }

    @Override
    public String asset() {
        return asset;
    }

    @Override
    public String chain() {
        return chain;
    }

    @Override
    public int decimals() {
        return Fork.DECIMALS;
    }

    @Override
    public UtxoNode connect(Network network, Bytes32 genesis, List<Endpoint> endpoints) {
        return connect(network, genesis, endpoints, InstantSource.system());
    }

    /** The clock decides when endpoints are examined again, and when one has stood still for too long. */
    public UtxoNode connect(Network network, Bytes32 genesis, List<Endpoint> endpoints, InstantSource clock) {
        return new CoreNode(rules(network), dialect, probe(network, genesis).pool(endpoints, clock));
    }

    @Override
    public MempoolReader mempool(Network network, Bytes32 genesis, List<Endpoint> endpoints) {
        return new CoreMempool(
                rules(network), dialect, probe(network, genesis).pool(endpoints, InstantSource.system()));
    }

    private CoreProbe probe(Network network, Bytes32 genesis) {
        return new CoreProbe(chain, longestGap, dialect, network, genesis);
    }
}
