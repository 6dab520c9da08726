package darknode.client;

import darknode.chains.Endpoint;
import darknode.chains.account.GasPrice;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostPreset;
import darknode.chains.host.HostSettings;
import java.net.URI;
import java.util.List;

/**
 * An EVM chain, and nodes of it that the application trusts, the preferred one first.
 *
 * @param name as the network's manifest has it
 * @param gas how the chain prices transactions
 */
public record Host(String name, long chainId, List<Endpoint> endpoints, GasPrice.Model gas) {
    public Host {
        endpoints = List.copyOf(endpoints);
    }

    /** With the gas model of the preset of that name, or else EIP-1559. */
    public Host(String name, long chainId, List<Endpoint> endpoints) {
        this(
                name,
                chainId,
                endpoints,
                HostPreset.find(name).map(HostPreset::gas).orElse(GasPrice.Model.EIP1559));
    }

    public Host(String name, long chainId, URI rpc) {
        this(name, chainId, List.of(Endpoint.of(rpc)));
    }

    HostChain connect() {
        return HostAdapter.find("evm")
                .connect(new HostSettings(
                        chainId, endpoints, new Finality.Depth(0), gas, HostSettings.DEFAULT_LOG_RANGE));
    }
}
