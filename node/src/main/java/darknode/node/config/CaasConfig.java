package darknode.node.config;

import darknode.base.Amount;
import darknode.chains.Endpoint;
import darknode.chains.account.Account;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A Confirmations-as-a-Service provider's settings, for one asset on one host.
 *
 * @param adapter empty until it is deployed
 * @param relayFrom the least deposit whose mint is submitted for nothing
 * @param bumpAfter how long a transaction may wait before it is offered at a higher price
 */
public record CaasConfig(
        Manifest manifest,
        URI node,
        Manifest.Asset asset,
        Manifest.Host host,
        Optional<Account> adapter,
        Path dataFolder,
        Path keysFolder,
        Optional<Path> passphraseFile,
        HostPort listen,
        List<String> corsOrigins,
        Risk risk,
        Amount relayFrom,
        Amount maxGasPrice,
        Duration bumpAfter,
        Duration pollInterval,
        List<Endpoint> coinEndpoints,
        List<Endpoint> homeEndpoints,
        List<Endpoint> hostEndpoints) {

    /**
     * What the provider fronts.
     *
     * @param fee in basis points
     * @param tiers in ascending order; a deposit above the last is not fronted
     * @param maxExposure bounds what is fronted and not repaid, losses included
     */
    public record Risk(int fee, List<Tier> tiers, Amount maxExposure, boolean frontReplaceable) {}

    /** Deposits up to an amount are fronted at so many confirmations. */
    public record Tier(Amount upTo, int confirmations) {}

    public static CaasConfig read(Path file) {
        return CaasConfigReader.read(TomlSettings.read(file));
    }
}
