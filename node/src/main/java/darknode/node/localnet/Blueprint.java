package darknode.node.localnet;

import darknode.base.Text;
import darknode.bridge.schedule.Names;
import darknode.node.config.Adapters;
import darknode.node.config.Manifest;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a local network consists of. A mistake is an {@link IllegalArgumentException}, before anything has started.
 *
 * @param assets coins, sample ERC-20 tokens on the first host, and the hosts' own coins
 * @param hosts the first is home to the committee's registry
 * @param chains regtest nodes that are already running, by asset
 * @param adapters the forks and plug-ins that some of the coins need
 * @param playground whether the bridge page can fund, mine and sign, which takes one more process
 */
public record Blueprint(
        int nodes,
        List<String> assets,
        List<String> hosts,
        Map<String, URI> chains,
        boolean autoMine,
        Adapters adapters,
        boolean playground) {
    public static final Blueprint DEFAULT =
            new Blueprint(Manifest.MIN_MEMBERS, List.of("BTC", "DOGE"), List.of("Ethereum"), Map.of(), false);

    // Each is a process of its own.
    private static final int MAX_HOSTS = 16;

    public Blueprint {
        assets = List.copyOf(assets);
        hosts = List.copyOf(hosts);
        chains = Map.copyOf(chains);
        checkSize(nodes);
        require(!assets.isEmpty(), "a network needs an asset");
        require(!hosts.isEmpty() && hosts.size() <= MAX_HOSTS, "a local network has 1 to " + MAX_HOSTS + " hosts");
        hosts.forEach(Names::check);
        List<String> coins = coins(assets, hosts);
        requireDistinct(assets, coins, hosts, adapters);
        for (String fork : adapters.forks().keySet()) {
            require(coins.contains(fork), "a table is given for " + fork + ", which is not among the coins " + coins);
            require(chains.containsKey(fork), "no daemon is known for " + fork + "; start one and give its URL");
        }
        for (LocalToken token : tokens(assets, hosts)) {
            require(
                    hosts.size() > 1,
                    token.symbol() + " starts on " + token.host() + ", so it needs a second host to move to");
            require(
                    !chains.containsKey(token.symbol()),
                    token.symbol() + " starts on " + token.host() + ", so no chain can be given for it");
        }
        for (String asset : chains.keySet()) {
            require(
                    assets.contains(asset),
                    "a chain is given for " + Text.printable(asset) + ", which is not among the assets " + assets);
        }
    }

    /** With the coins that come with Darknode. */
    public Blueprint(int nodes, List<String> assets, List<String> hosts, Map<String, URI> chains, boolean autoMine) {
        this(nodes, assets, hosts, chains, autoMine, Adapters.BUILT_IN);
    }

    /** With no playground. */
    public Blueprint(
            int nodes,
            List<String> assets,
            List<String> hosts,
            Map<String, URI> chains,
            boolean autoMine,
            Adapters adapters) {
        this(nodes, assets, hosts, chains, autoMine, adapters, false);
    }

    /** Returns the number, if a network can have that many nodes. */
    public static int checkSize(int nodes) {
        require(
                nodes >= Manifest.MIN_MEMBERS && nodes <= Manifest.MAX_MEMBERS,
                "a network has %d to %d nodes, not %d".formatted(Manifest.MIN_MEMBERS, Manifest.MAX_MEMBERS, nodes));
        return nodes;
    }

    public Blueprint withPlayground() {
        return new Blueprint(nodes, assets, hosts, chains, autoMine, adapters, true);
    }

    /** The assets that have a chain of their own. */
    public List<String> coins() {
        return coins(assets, hosts);
    }

    List<LocalToken> tokens() {
        return tokens(assets, hosts);
    }

    private static List<String> coins(List<String> assets, List<String> hosts) {
        return assets.stream()
                .filter(asset -> LocalToken.find(asset, hosts).isEmpty())
                .toList();
    }

    private static List<LocalToken> tokens(List<String> assets, List<String> hosts) {
        return assets.stream()
                .flatMap(asset -> LocalToken.find(asset, hosts).stream())
                .toList();
    }

    // The names become folders, on file systems that may ignore case.
    private static void requireDistinct(
            List<String> assets, List<String> coins, List<String> hosts, Adapters adapters) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        Stream.of(
                        assets.stream(),
                        coins.stream().map(asset -> adapters.find(asset).chain()),
                        hosts.stream())
                .flatMap(Function.identity())
                .forEach(name -> require(
                        seen.add(name),
                        "the name " + name + " is used twice among the assets, their chains and the hosts"));
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
