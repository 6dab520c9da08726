package darknode.client;

import darknode.chains.Endpoint;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostSettings;
import java.net.URI;
import java.util.List;

/**
 * An EVM chain, and nodes of it that the application trusts, the preferred one first.
 *
 * @param name as the network's manifest has it
 */
public record Host(String name, long chainId, List<Endpoint> endpoints) {
    public Host {
        endpoints = List.copyOf(endpoints);
    }

    public Host(String name, long chainId, URI rpc) {
        this(name, chainId, List.of(Endpoint.of(rpc)));
    }

    HostChain connect() {
        return HostAdapter.find("evm").connect(HostSettings.of(chainId, endpoints, new Finality.Depth(0)));
    }
}
