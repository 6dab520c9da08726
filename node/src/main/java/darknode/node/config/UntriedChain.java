package darknode.node.config;

import darknode.chains.Network;
import darknode.chains.utxo.UtxoAdapter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A main network whose own node software this program has never been run against.
 *
 * @param section the chain's part of the configuration, such as {@code hosts.Ethereum}
 * @param allowed whether the operator has accepted that
 */
public record UntriedChain(String name, String section, boolean allowed) {
    public static final String SETTING = "allow_untried";

    /** Those of a configuration, going by its manifest if it has one yet. */
    public static List<UntriedChain> of(NodeConfig config, Optional<Manifest> manifest) {
        if (!manifest.map(Manifest::network).or(config::network).equals(Optional.of(Network.MAINNET))) {
            return List.of();
        }
        Stream<UntriedChain> coins = config.assets().keySet().stream()
                .filter(symbol -> !manifest.map(known -> known.adapter(symbol))
                        .or(() -> config.adapters().lookUp(symbol))
                        .map(UtxoAdapter::hasMetItsNode)
                        .orElse(false))
                .map(symbol -> of("assets", symbol, config));
        // Every host is one, since anvil is the only EVM node that has been run.
        Stream<UntriedChain> hosts = config.hosts().keySet().stream().map(name -> of("hosts", name, config));
        return Stream.concat(coins, hosts).toList();
    }

    /** Why a node does not start on these chains, and what its operator can do; empty if all are allowed. */
    public static Optional<String> refusal(List<UntriedChain> chains) {
        List<UntriedChain> barred =
                chains.stream().filter(chain -> !chain.allowed).toList();
        return barred.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "Darknode has never been run against a real node of %s, so it does not start on mainnet. %s"
                                .formatted(
                                        barred.stream().map(UntriedChain::name).collect(Collectors.joining(" or ")),
                                        advice(barred)));
    }

    public static String advice(List<UntriedChain> chains) {
        return "The table in docs/chains.md says what each chain has been run against. To accept the risk, set %s = true under %s."
                .formatted(
                        SETTING,
                        chains.stream().map(chain -> "[" + chain.section + "]").collect(Collectors.joining(" and ")));
    }

    private static UntriedChain of(String kind, String name, NodeConfig config) {
        String section = Setting.childKey(kind, name);
        return new UntriedChain(
                name, section, config.adapters().allowedUntried().contains(section));
    }
}
