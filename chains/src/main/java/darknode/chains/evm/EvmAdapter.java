package darknode.chains.evm;

import darknode.chains.EndpointHealth;
import darknode.chains.account.Account;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostNode;
import darknode.chains.host.HostSettings;
import java.time.InstantSource;
import java.util.List;

/** Any chain that speaks Ethereum's JSON-RPC. */
public final class EvmAdapter implements HostAdapter {
    @Override
    public String family() {
        return "evm";
    }

    @Override
    public HostChain connect(HostSettings settings) {
        return new EvmChain(settings, InstantSource.system());
    }

    @Override
    public HostNode watch(HostSettings settings) {
        return new FailOverNode(
                new EvmChain(settings, InstantSource.system()),
                new GatewayReader(settings.finality(), settings.maxLogRange()));
    }

    /** Fails over for a read as a whole, so that an endpoint which keeps leaving events out is passed over. */
    private record FailOverNode(EvmChain chain, GatewayReader reader) implements HostNode {
        @Override
        public GatewayEvents events(Account gateway, GatewayCursor cursor) {
            return chain.onOneEndpoint(endpoint -> reader.read(endpoint, gateway, cursor));
        }

        @Override
        public List<EndpointHealth> health() {
            return chain.health();
        }

        @Override
        public void close() {
            chain.close();
        }
    }
}
