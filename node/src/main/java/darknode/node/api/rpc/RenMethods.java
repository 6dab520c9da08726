package darknode.node.api.rpc;

import darknode.node.http.Problem;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The JSON-RPC methods by name. */
public final class RenMethods {
    private RenMethods() {}

    public static Map<String, JsonRpc.Method> of(RenNetwork network, RenTransfers transfers) {
        return Map.of(
                "ren_queryConfig", (_, _) -> network.config(),
                "ren_queryBlockState", (params, _) -> network.blockState(params),
                "ren_submitGateway", transfers::submitGateway,
                "ren_queryGateway", (params, _) -> transfers.queryGateway(params),
                "ren_submitTx", transfers::submit,
                "ren_queryTx", (params, _) -> transfers.query(params),
                "ren_queryTxs", (params, _) -> transfers.list(params),
                "ren_queryTxsByTxid", (params, _) -> transfers.listByTxid(params),
                "ren_queryBlock", (_, _) -> noBlocks(),
                "ren_queryBlocks", (_, _) -> noBlocks());
    }

    private static CompletableFuture<?> noBlocks() {
        throw new Problem.NotFound(
                "Darknode has no blocks of its own: the bridged chains are its ledger. Use ren_queryTxs.");
    }
}
