package darknode.contracts;

import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.chains.account.Account;
import darknode.chains.account.Receipt;
import darknode.chains.host.HostChain;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Whether contracts were created from this build's code or an earlier release's, with the expected arguments. Their
 * code alone would not tell: another constructor can leave the same code over storage of its own choosing.
 */
public final class Provenance {
    // A deployment takes a few rounds of transactions, and one round's may be mined in several blocks.
    private static final int BLOCKS_BEFORE = 20;
    private static final int BLOCKS_AFTER = 2000;

    private final HostChain chain;
    private final Map<Account, Creation> expected = new LinkedHashMap<>();

    public Provenance(HostChain chain) {
        this.chain = chain;
    }

    public void expectRegistry(Account registry, List<PublicKey> founders, Duration notice) {
        expected.put(registry, DarknodeRegistry.creation(founders, notice));
    }

    public void expectGatewayRegistry(Account gatewayRegistry, Optional<Account> basicBridge) {
        expected.put(gatewayRegistry, Creation.of("GatewayRegistry"));
        basicBridge.ifPresent(bridge -> expected.put(bridge, Creation.of("BasicBridge", gatewayRegistry)));
    }

    /** And its token. */
    public void expectGateway(MintGateway gateway, String host, HostPlan.Asset asset) {
        expected.put(gateway.address(), Creation.of("MintGateway", MintGateway.selectorHash(asset.name(), host)));
        expected.put(gateway.token().address(), HostDeployment.token(asset, gateway.address()));
    }

    public void expectLockGateway(Account gateway, String host, HostPlan.Locked asset) {
        expected.put(gateway, HostDeployment.lockGateway(asset, host));
    }

    /** The expected contracts that no transaction near a height created as expected. */
    public Set<Account> strangers(Height near) {
        Map<Account, Creation> missing = new LinkedHashMap<>(expected);
        long last =
                Math.min(near.value() + BLOCKS_AFTER, chain.latest().height().value());
        for (long height = Math.max(0, near.value() - BLOCKS_BEFORE); height <= last && !missing.isEmpty(); height++) {
            chain.creations(new Height(height)).forEach((transaction, input) -> {
                if (missing.values().stream().anyMatch(creation -> creation.matches(input))) {
                    chain.receipt(transaction)
                            .filter(Receipt::succeeded)
                            .flatMap(Receipt::created)
                            .ifPresent(created -> missing.computeIfPresent(
                                    created, (_, creation) -> creation.matches(input) ? null : creation));
                }
            });
        }
        return missing.keySet();
    }
}
