package darknode.chains.bitcoin;

import darknode.base.Bytes32;
import darknode.chains.Network;
import darknode.chains.utxo.ScriptSupport;
import darknode.chains.utxo.UtxoRules;
import java.util.Optional;

/** The adapter of a chain that a {@link Fork} describes. Subclasses exist so that a service file can name them. */
public class ForkAdapter extends CoreAdapter {
    private final Fork fork;

    public ForkAdapter(Fork fork) {
        this(fork, Dialect.CORE);
    }

    protected ForkAdapter(Fork fork, Dialect dialect) {
        super(fork.asset(), fork.chain(), fork.longestGap(), dialect);
        this.fork = fork;
    }

    @Override
    public UtxoRules rules(Network network) {
        return ForkRules.of(fork, network, scripts());
    }

    /** A fork that enforces lock times says so here, and its deposits can then be refundable. */
    protected ScriptSupport scripts() {
        return ScriptSupport.BASIC;
    }

    @Override
    public Optional<Bytes32> genesis(Network network) {
        return fork.on(network).genesis();
    }
}
