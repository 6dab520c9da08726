package darknode.node.status;

import darknode.base.Text;
import darknode.base.curve.PublicKey;
import darknode.chains.EndpointHealth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A node's state at one moment.
 *
 * @param problems why it is not ready, each in words for its operator; empty when it is
 */
public record NodeStatus(
        PublicKey identity,
        boolean member,
        long epoch,
        Optional<PublicKey> groupKey,
        boolean hasShare,
        int presignatures,
        List<AssetStatus> assets,
        Map<String, List<EndpointHealth>> endpoints,
        List<PeerStatus> peers,
        boolean dryRun,
        List<String> problems) {

    public NodeStatus {
        // They quote chain nodes, and are listed one to a line.
        problems = problems.stream().map(Text::spelledOut).toList();
    }

    public boolean isReady() {
        return problems.isEmpty();
    }

    /** The asset must be one of the network's. */
    public AssetStatus asset(String symbol) {
        return assets.stream()
                .filter(asset -> asset.asset().equals(symbol))
                .findFirst()
                .orElseThrow();
    }

    /** A view of each asset, in the order of the symbols. */
    public <T> Map<String, T> byAsset(Function<AssetStatus, T> view) {
        return new TreeMap<>(assets.stream().collect(Collectors.toMap(AssetStatus::asset, view)));
    }

    /** What needs an operator's attention, although the node works. */
    public List<String> warnings() {
        Stream<String> mode = Stream.of("this is a dry run: the node watches, and endorses nothing")
                .filter(_ -> dryRun);
        return Stream.concat(
                        mode,
                        endpoints.entrySet().stream()
                                .flatMap(chain -> chain.getValue().stream()
                                        .flatMap(health -> trouble(chain.getKey(), health).stream()))
                                .filter(warning -> !problems.contains(warning)))
                .toList();
    }

    static Optional<String> trouble(String chain, EndpointHealth health) {
        return health.problem()
                .map(problem -> Text.spelledOut(chain + " endpoint " + health.endpoint() + ": " + problem));
    }
}
