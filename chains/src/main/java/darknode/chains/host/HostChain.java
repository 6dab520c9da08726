package darknode.chains.host;

import darknode.chains.EndpointHealth;
import darknode.chains.account.AccountChain;
import darknode.chains.account.ContractChain;
import darknode.chains.account.GasChain;
import java.util.List;

/** Everything that a host chain can do, over its endpoints. Safe for use by several threads. */
public interface HostChain extends AccountChain, ContractChain, GasChain, AutoCloseable {
    /** The state of each endpoint as last seen. Never blocks. */
    List<EndpointHealth> health();

    @Override
    void close();
}
