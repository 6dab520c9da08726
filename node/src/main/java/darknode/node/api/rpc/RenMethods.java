package darknode.node.api.rpc;

import darknode.node.http.Problem;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The JSON-RPC methods by name. */
public final class RenMethods {
    private RenMethods() {}

    public static Map<String, JsonRpc.Method> of(RenNetwork network, RenTransfers transfers) {
        return Map.of(
                "ren_queryConfig", _ -> network.config(),
                "ren_queryBlockState", network::blockState,
                "ren_submitGateway", transfers::submitGateway,
                "ren_queryGateway", transfers::queryGateway,
                "ren_submitTx", transfers::submit,
                "ren_queryTx", transfers::query,
                "ren_queryTxs", transfers::list,
                "ren_queryTxsByTxid", transfers::listByTxid,
                "ren_queryBlock", _ -> noBlocks(),
                "ren_queryBlocks", _ -> noBlocks());
    }

    private static CompletableFuture<?> noBlocks() {
        throw new Problem.NotFound(
                "Darknode has no blocks of its own: the bridged chains are its ledger. Use ren_queryTxs.");
    }
}
