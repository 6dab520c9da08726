package darknode.node.cli;

import darknode.node.config.Adapters;
import darknode.node.localnet.Blueprint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** What {@code darknode demo} and {@code darknode localnet up} are to start. */
final class BlueprintOptions {
    @Option(names = "--nodes", paramLabel = "N", description = "How many nodes to run (default: 4).")
    int nodes = Blueprint.DEFAULT.nodes();

    @Option(
            names = "--assets",
            split = ",",
            paramLabel = "ASSET",
            defaultValue = "BTC,DOGE",
            description =
                    "Coins; DAI or USDC, as test tokens on the first host; a host's own coin (default: BTC,DOGE).")
    List<String> assets = new ArrayList<>();

    @Option(
            names = "--hosts",
            split = ",",
            paramLabel = "HOST",
            defaultValue = "Ethereum",
            description = "The EVM chains; one with a preset follows it (default: Ethereum).")
    List<String> hosts = new ArrayList<>();

    @Option(
            names = "--chain",
            paramLabel = "ASSET=URL",
            description = "Use a regtest node that is already running, with its credentials in the URL.")
    List<String> chains = new ArrayList<>();

    @Option(
            names = "--fork",
            paramLabel = "FILE",
            description = "The table of a plain Bitcoin fork among the assets. It needs --chain too.")
    List<Path> forkFiles = new ArrayList<>();

    @Option(names = "--auto-mine", description = "Mine a block on each coin's chain every two seconds.")
    boolean autoMine;

    Blueprint blueprint(List<Path> plugins) {
        return new Blueprint(nodes, assets, hosts, ChainUrls.parse(chains), autoMine, Adapters.of(plugins, forkFiles));
    }
}
