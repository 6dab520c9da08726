package darknode.chains.fork;

import darknode.base.Bytes32;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.bitcoin.Fork;
import darknode.chains.bitcoin.ForkAdapter;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Bitcoin's code, run with a table's parameters. */
record TableAdapter(ForkTable table) implements UtxoAdapter {
    @Override
    public String asset() {
        return table.asset();
    }

    @Override
    public String chain() {
        return table.chain();
    }

    @Override
    public int decimals() {
        return table.decimals();
    }

    @Override
    public UtxoRules rules(Network network) {
        return on(network).rules(network);
    }

    @Override
    public Optional<Bytes32> genesis(Network network) {
        return Optional.of(table.genesis());
    }

    @Override
    public UtxoNode connect(Network network, Bytes32 genesis, List<Endpoint> endpoints) {
        return new RescaledNode(on(network).connect(network, genesis, endpoints), table.decimals());
    }

    @Override
    public MempoolReader mempool(Network network, Bytes32 genesis, List<Endpoint> endpoints) {
        return on(network).mempool(network, genesis, endpoints);
    }

    private UtxoAdapter on(Network network) {
        Fork.Parameters parameters = new Fork.Parameters(
                Optional.of(table.genesis()),
                table.keyHashPrefix(),
                table.scriptHashPrefix(),
                table.segwitPrefix(),
                table.policy());
        return new ForkAdapter(new Fork(
                table.asset(), table.chain(), table.longestGap(), Fork.HeaderSuffix.NONE, Map.of(network, parameters)));
    }
}
