package darknode.infra;

import darknode.base.Bytes32;
import darknode.base.Text;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.UtxoAdapter;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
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
            if (!network.equals("regtest")) {
                throw new InfraException(rpc + " is on the network '" + Text.printable(network)
                        + "'; a local network needs a node that was started with -regtest");
            }
            return Bytes32.fromHex(rpc.call("getblockhash", 0).asString(""));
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
