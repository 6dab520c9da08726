package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.ChainException;
import darknode.chains.rpc.Endpoints;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoRules;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** The mempool of a node that speaks a dialect of Bitcoin Core's JSON-RPC. */
record CoreMempool(UtxoRules rules, Dialect dialect, Endpoints<JsonRpcClient> endpoints) implements MempoolReader {
    // BIP125: any lower sequence number invites replacement.
    private static final long OPT_OUT_SEQUENCE = 0xffff_fffeL;

    @Override
    public Set<Bytes32> txids() {
        return endpoints.call(rpc ->
                rpc.call("getrawmempool").valueStream().map(Replies::hash).collect(Collectors.toSet()));
    }

    @Override
    public Optional<Transaction> transaction(Bytes32 txid) {
        return endpoints.call(rpc -> transaction(rpc, rules, dialect, txid));
    }

    @Override
    public boolean isReplaceable(Bytes32 txid) {
        if (!dialect.mayReplace()) {
            return endpoints.call(rpc -> unmined(rpc, txid).isEmpty());
        }
        return endpoints.call(
                rpc -> replacesAnything(rpc) || !hasOnlyMinedParents(rpc, txid) || !optsOutOfReplacement(rpc, txid));
    }

    @Override
    public void close() {
        endpoints.close();
    }

    static Optional<Transaction> transaction(JsonRpcClient rpc, UtxoRules rules, Dialect dialect, Bytes32 txid) {
        Optional<Bytes> raw = unmined(rpc, txid).map(found -> Replies.bytes(found.path("hex")));
        return raw.filter(dialect::isReadable).map(rules::decodeTransaction).map(transaction -> {
            if (!transaction.txid().equals(txid)) {
                throw new ChainException(rpc + " sent " + transaction.txid() + " when asked for " + txid);
            }
            return transaction;
        });
    }

    private static Optional<JsonNode> unmined(JsonRpcClient rpc, Bytes32 txid) {
        return Replies.unless(ErrorCodes.NOT_FOUND, () -> rpc.call("getrawtransaction", txid.toHex(), 1))
                .filter(found -> !found.has("blockhash"));
    }

    // As Bitcoin Core does from release 28.
    private static boolean replacesAnything(JsonRpcClient rpc) {
        return rpc.call("getmempoolinfo").path("fullrbf").asBoolean(false);
    }

    // Replacing an unmined parent drops its children.
    private static boolean hasOnlyMinedParents(JsonRpcClient rpc, Bytes32 txid) {
        return Replies.unless(ErrorCodes.NOT_FOUND, () -> rpc.call("getmempoolentry", txid.toHex()))
                .filter(entry -> entry.path("depends").isEmpty())
                .isPresent();
    }

    private static boolean optsOutOfReplacement(JsonRpcClient rpc, Bytes32 txid) {
        return unmined(rpc, txid)
                .filter(transaction -> transaction
                        .path("vin")
                        .valueStream()
                        .allMatch(input -> input.path("sequence").asLong(0) >= OPT_OUT_SEQUENCE))
                .isPresent();
    }
}
