package darknode.chains.host;

import darknode.base.Text;
import java.util.ServiceLoader;

/**
 * One family of host chains. Adapters are found by {@link ServiceLoader}. Connecting does no I/O, and an endpoint is
 * used only once it has shown the configured chain id.
 */
public interface HostAdapter {
    /** The family's name in the configuration, such as {@code evm}. */
    String family();

    /** For calling contracts and sending transactions. */
    HostChain connect(HostSettings settings);

    /** For following gateways. */
    HostNode watch(HostSettings settings);

    static HostAdapter find(String family) {
        return ServiceLoader.load(HostAdapter.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(adapter -> adapter.family().equals(family))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no adapter for host chains of the family " + Text.printable(family)));
    }
}
