package darknode.chains.host;

import darknode.chains.Endpoint;
import darknode.chains.account.GasPrice;
import java.util.List;

/**
 * How to reach and read one host chain.
 *
 * @param maxLogRange the most blocks to ask for in one log query
 */
public record HostSettings(
        long chainId, List<Endpoint> endpoints, Finality finality, GasPrice.Model gasModel, int maxLogRange) {
    /** Most providers allow this much; the range shrinks by itself for those that do not. */
    public static final int DEFAULT_LOG_RANGE = 2000;

    public HostSettings {
        endpoints = List.copyOf(endpoints);
        if (chainId < 1 || endpoints.isEmpty() || maxLogRange < 1) {
            throw new IllegalArgumentException("a host needs a positive chain id and log range, and an endpoint");
        }
    }

    /** With EIP-1559 gas and the default log range. */
    public static HostSettings of(long chainId, List<Endpoint> endpoints, Finality finality) {
        return new HostSettings(chainId, endpoints, finality, GasPrice.Model.EIP1559, DEFAULT_LOG_RANGE);
    }
}
