package darknode.node.cli;

import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.node.localnet.LocalNetwork;
import darknode.node.wallet.CoinNetwork;
import darknode.node.wallet.CoinWallet;
import darknode.node.wallet.NodeLink;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** How a command that pays with its user's own keys reaches the coin's chain. */
final class CoinNodeOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec = CommandSpec.create();

    @Option(names = "--rpc", paramLabel = "URL", description = "The coin's chain node. A wallet remembers it.")
    Optional<String> url = Optional.empty();

    @Option(names = "--cookie", paramLabel = "FILE", description = "Its cookie file, if the URL has no password.")
    Optional<Path> cookie = Optional.empty();

    @Option(names = "--dir", paramLabel = "DIR", description = "A local network's folder, instead of --rpc.")
    Optional<Path> dir = Optional.empty();

    /** The node that the options name, or else the one that is known already. */
    Optional<Endpoint> find(String asset, Optional<Endpoint> known) {
        if (url.isPresent() ? dir.isPresent() : cookie.isPresent()) {
            throw new ParameterException(spec.commandLine(), "give --rpc, with or without --cookie, or give --dir");
        }
        if (dir.isPresent()) {
            return Optional.ofNullable(
                            LocalNetwork.in(dir.get()).description().assets().get(asset))
                    .map(local -> Endpoint.of(local.rpc()));
        }
        return url.map(text -> new Endpoint(parse(asset, text), cookie)).or(() -> known);
    }

    Endpoint require(String asset, Optional<Endpoint> known) {
        return find(asset, known).orElseThrow(() -> missing(asset));
    }

    ParameterException missing(String asset) {
        return new ParameterException(
                spec.commandLine(),
                dir.isPresent()
                        ? "that local network has no " + asset
                        : "name a node for " + asset + " with --rpc URL, or a local network with --dir");
    }

    /** Connects a wallet, which remembers a node once that has shown itself to be on the right chain. */
    NodeLink connect(CoinWallet wallet) {
        CoinNetwork chain = wallet.keys().chain();
        if (dir.isPresent() && chain.network() != Network.REGTEST) {
            throw new ParameterException(
                    spec.commandLine(),
                    "this wallet is for " + chain.network() + "; make another with 'darknode wallet new --dir'");
        }
        Endpoint endpoint = require(chain.coin().asset(), wallet.endpoint());
        NodeLink link = NodeLink.open(chain, endpoint);
        try {
            link.node().tip();
            wallet.remember(endpoint);
            return link;
        } catch (RuntimeException e) {
            link.close();
            throw e;
        }
    }

    // Other commands take ASSET=URL, so that is understood too.
    private URI parse(String asset, String text) {
        String pair = text.startsWith(asset + "=") ? text : asset + "=" + text.strip();
        return Failures.usage(spec.commandLine(), () -> ChainUrls.parse(List.of(pair)))
                .values()
                .iterator()
                .next();
    }
}
