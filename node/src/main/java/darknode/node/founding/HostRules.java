package darknode.node.founding;

import darknode.chains.Endpoint;
import darknode.chains.account.GasPrice;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostPreset;
import darknode.chains.host.HostSettings;
import darknode.node.config.Manifest;
import java.util.List;

/** How a host chain is read and paid. */
public record HostRules(Finality finality, GasPrice.Model gas, int maxLogRange) {
    private static final HostRules WITHOUT_PRESET =
            new HostRules(new Finality.Tag(), Manifest.Host.USUAL_GAS, HostSettings.DEFAULT_LOG_RANGE);

    /** Those of the host's preset, or else the defaults. */
    public static HostRules usual(String host) {
        return HostPreset.find(host)
                .map(preset -> new HostRules(preset.finality(), preset.gas(), preset.maxLogRange()))
                .orElse(WITHOUT_PRESET);
    }

    public HostChain connect(long chainId, List<Endpoint> endpoints) {
        return HostAdapter.find("evm").connect(new HostSettings(chainId, endpoints, finality, gas, maxLogRange));
    }
}
