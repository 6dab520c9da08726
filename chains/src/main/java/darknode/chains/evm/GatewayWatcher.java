package darknode.chains.evm;

import darknode.chains.EndpointHealth;
import darknode.chains.account.Account;
import darknode.chains.account.ContractChain;
import darknode.chains.host.Finality;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostNode;
import java.util.List;

/**
 * Follows gateways on any {@link ContractChain}, with no threads, clock or sockets of its own. A gateway is one of
 * ours, or RenVM's MintGatewayV3.
 */
public final class GatewayWatcher implements HostNode {
    private final ContractChain chain;
    private final GatewayReader reader;

    public GatewayWatcher(ContractChain chain, Finality finality, int maxLogRange) {
        this.chain = chain;
        this.reader = new GatewayReader(finality, maxLogRange);
    }

    @Override
    public GatewayEvents events(Account gateway, GatewayCursor cursor) {
        return reader.read(chain, gateway, cursor);
    }

    @Override
    public List<EndpointHealth> health() {
        return chain instanceof HostChain withEndpoints ? withEndpoints.health() : List.of();
    }

    /** Leaves the chain open: it belongs to the caller. */
    @Override
    public void close() {}
}
