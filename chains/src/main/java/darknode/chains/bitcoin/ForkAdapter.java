package darknode.chains.bitcoin;

import darknode.base.Bytes32;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;

/** The adapter of a chain that a {@link Fork} describes. Subclasses exist so that a service file can name them. */
public class ForkAdapter implements UtxoAdapter {
    private final Fork fork;

    public ForkAdapter(Fork fork) {
        this.fork = fork;
    }

    @Override
    public String asset() {
        return fork.asset();
    }

    @Override
    public String chain() {
        return fork.chain();
    }

    @Override
    public int decimals() {
        return Fork.DECIMALS;
    }

    @Override
    public UtxoRules rules(Network network) {
        return new ForkRules(fork, network);
    }

    @Override
    public Optional<Bytes32> genesis(Network network) {
        return fork.on(network).genesis();
    }

    @Override
    public UtxoNode connect(Network network, Bytes32 genesis, List<Endpoint> endpoints) {
        return connect(network, genesis, endpoints, InstantSource.system());
    }

    /** The clock decides when endpoints are examined again, and when one has stood still for too long. */
    public UtxoNode connect(Network network, Bytes32 genesis, List<Endpoint> endpoints, InstantSource clock) {
        return new CoreNode(rules(network), new CoreProbe(fork, network, genesis).pool(endpoints, clock));
    }

    @Override
    public MempoolReader mempool(Network network, Bytes32 genesis, List<Endpoint> endpoints) {
        return new CoreMempool(
                rules(network), new CoreProbe(fork, network, genesis).pool(endpoints, InstantSource.system()));
    }
}
