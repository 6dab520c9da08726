package darknode.chains.bitcoin;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.Text;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.rpc.Endpoints;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.rpc.Pace;
import darknode.chains.rpc.Probe;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Decides whether a node is on the configured chain, and how far it has got. */
record CoreProbe(String chain, Duration longestGap, Dialect dialect, Network network, Bytes32 genesis)
        implements Probe<JsonRpcClient> {
    // Enough for a full block over a slow link.
    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(5);
    // A block reaches every connected node well within this time.
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final int MAX_LAG = 3;
    // A node that knows this many headers without their blocks is catching up, not just receiving a burst.
    private static final int MAX_MISSING_BLOCKS = 24;

    Endpoints<JsonRpcClient> pool(List<Endpoint> endpoints, InstantSource clock) {
        Optional<Duration> stallAfter = network == Network.MAINNET ? Optional.of(longestGap) : Optional.empty();
        Pace pace = new Pace(PROBE_INTERVAL, MAX_LAG, PATIENCE, stallAfter);
        return new Endpoints<>(
                endpoints,
                endpoint -> new JsonRpcClient(endpoint, TIMEOUT, dialect.maxReplyBytes()),
                this,
                pace,
                clock);
    }

    @Override
    public void checkChain(JsonRpcClient rpc) {
        Bytes32 found = Replies.hash(rpc.call("getblockhash", 0));
        if (!found.equals(genesis)) {
            throw anotherChain(rpc, "its first block is " + found + ", not " + genesis);
        }
        dialect.signOfAnotherChain(rpc, genesis).ifPresent(sign -> {
            throw anotherChain(rpc, sign);
        });
    }

    @Override
    public Height tip(JsonRpcClient rpc) {
        JsonNode info = rpc.call("getblockchaininfo");
        String name = Replies.text(info.path("chain"));
        if (!dialect.isNameOf(network, name)) {
            throw anotherChain(rpc, "it calls its network '" + Text.printable(name) + "'");
        }
        Height tip = Replies.height(info.path("blocks"));
        Height headers = dialect.bestKnownHeight(info);
        // On regtest, headers also outlast the blocks that were invalidated by hand.
        if (network != Network.REGTEST && headers.since(tip) > MAX_MISSING_BLOCKS) {
            throw new ChainException(rpc + " is still catching up: it has block " + tip + " of " + headers);
        }
        return tip;
    }

    private ChainException anotherChain(JsonRpcClient rpc, String evidence) {
        return new ChainException(rpc + " is on another chain than " + chain + " " + network + ": " + evidence);
    }
}
