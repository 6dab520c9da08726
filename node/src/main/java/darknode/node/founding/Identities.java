package darknode.node.founding;

import darknode.base.Bytes32;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.UtxoAdapter;
import java.time.Duration;
import tools.jackson.databind.JsonNode;

/** Which chain a node is on, by its own word. It serves until a manifest says which chain it must be on. */
public final class Identities {
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    private Identities() {}

    public static Bytes32 genesis(UtxoAdapter coin, Network network, Endpoint endpoint) {
        return coin.genesis(network).orElseGet(() -> Bytes32.fromHex(ask(endpoint, "[0-9a-f]{64}", "getblockhash", 0)));
    }

    public static long chainId(Endpoint endpoint) {
        return Long.decode(ask(endpoint, "0x[0-9a-fA-F]{1,13}", "eth_chainId"));
    }

    private static String ask(Endpoint endpoint, String form, String method, Object... params) {
        try (JsonRpcClient rpc = new JsonRpcClient(endpoint, TIMEOUT)) {
            JsonNode answer = rpc.call(method, params);
            if (!answer.isString() || !answer.stringValue().matches(form)) {
                throw new ChainException(endpoint + " gave a malformed answer to " + method);
            }
            return answer.stringValue();
        }
    }
}
