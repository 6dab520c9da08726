package darknode.infra;

import darknode.base.Bytes32;
import darknode.base.Text;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.UtxoAdapter;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Facts about a running regtest node, from its URL. A node that cannot be asked gives a {@link ChainException}. */
public final class RegtestNode {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final Pattern USER_AGENT = Pattern.compile("/([^:/]+):([^/(]+).*");

    private RegtestNode() {}

    /** The first block's hash. Refuses a node on any other network than regtest. */
    public static Bytes32 genesis(URI url) {
        try (JsonRpcClient rpc = new JsonRpcClient(Endpoint.of(url), TIMEOUT)) {
            String network = rpc.call("getblockchaininfo").path("chain").asString("");
            Bytes32 genesis = Bytes32.fromHex(rpc.call("getblockhash", 0).asString(""));
            if (!network.equals("regtest") && !startsRegtest(genesis)) {
                throw new InfraException(rpc + " is on the network '" + Text.printable(network)
                        + "'; a local network needs a node that was started with -regtest");
            }
            return genesis;
        }
    }

    /** The node's name and version, and whether it only stands in for the coin's own daemon. */
    public static String software(UtxoAdapter adapter, URI url) {
        try (JsonRpcClient rpc = new JsonRpcClient(Endpoint.of(url), TIMEOUT)) {
            return describe(
                    Text.printable(rpc.call("getnetworkinfo").path("subversion").asString("")),
                    DaemonProfile.of(adapter));
        }
    }

    // Not every node calls regtest by that name.
    private static boolean startsRegtest(Bytes32 genesis) {
        return ServiceLoader.load(UtxoAdapter.class).stream()
                .anyMatch(adapter -> adapter.get().genesis(Network.REGTEST).equals(Optional.of(genesis)));
    }

    static String describe(String userAgent, Optional<DaemonProfile> expected) {
        Matcher agent = USER_AGENT.matcher(userAgent);
        if (!agent.matches()) {
            return "unknown software '" + userAgent + "'";
        }
        String version = " " + agent.group(2);
        String ownName = agent.group(1).replaceFirst("(?<=[a-z])Core$", " Core") + version;
        return expected.map(real -> real.agent().equals(agent.group(1))
                        ? real.name() + version
                        : ownName + " (a stand-in for " + real.name() + ")")
                .orElse(ownName);
    }
}
