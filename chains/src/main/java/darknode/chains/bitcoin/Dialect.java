package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.Network;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.rpc.RpcError;
import darknode.chains.utxo.Broadcast.Outcome;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Validity;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * Where a chain's node departs from Bitcoin Core's JSON-RPC. The defaults keep to the calls and argument types that
 * Bitcoin Core 24 to 30, Dogecoin Core 1.14.6 and Litecoin Core 0.21 share.
 */
public interface Dialect {
    Dialect CORE = new Dialect() {};

    /** How soon a transaction at the estimated fee rate should be mined. */
    int TARGET_BLOCKS = 3;

    /** Room for the chain's largest block in hexadecimal. */
    default int maxReplyBytes() {
        return JsonRpcClient.MAX_REPLY_BYTES;
    }

    /** Whether a name from {@code getblockchaininfo} fits a network. */
    default boolean isNameOf(Network network, String name) {
        return network
                == switch (name) {
                    case "main" -> Network.MAINNET;
                    case "regtest" -> Network.REGTEST;
                    default -> Network.TESTNET;
                };
    }

    /** What shows that a node with the right first block follows another chain that began with it too. */
    default Optional<String> signOfAnotherChain(JsonRpcClient rpc, Bytes32 genesis) {
        return Optional.empty();
    }

    /** The highest block that the node knows of, given its answer to {@code getblockchaininfo}. */
    default Height bestKnownHeight(JsonNode info) {
        return Replies.height(info.path("headers"));
    }

    /** Empty above the node's tip. */
    default Optional<Bytes32> hashAt(JsonRpcClient rpc, Height height) {
        return Replies.unless(ErrorCodes.OUT_OF_RANGE, () -> rpc.call("getblockhash", height.value()))
                .map(Replies::hash);
    }

    default Bytes rawBlock(JsonRpcClient rpc, Bytes32 hash) {
        return Replies.bytes(rpc.call("getblock", hash.toHex(), false));
    }

    /** The output in an answer to {@code gettxout}, as its block has it; empty if no key could spend it in our way. */
    default Optional<Output> output(JsonNode found) {
        return Optional.of(Replies.output(found));
    }

    /** Whether a raw transaction from the mempool is one that the chain's rules can read. The rest are passed over. */
    default boolean isReadable(Bytes raw) {
        return true;
    }

    /** False if no node of the chain lets one transaction take another's place, whatever its settings. */
    default boolean mayReplace() {
        return true;
    }

    /** An {@link RpcError} counts as having no estimate. */
    default Optional<FeeRate> estimateFeeRate(JsonRpcClient rpc) {
        return Replies.feeRate(rpc.call("estimatesmartfee", TARGET_BLOCKS).path("feerate"));
    }

    /** For {@link UtxoNode#validity}; empty where the node need not be asked. */
    default Optional<Function<JsonRpcClient, Validity>> validityQuery() {
        return Optional.empty();
    }

    /** What a refusal of {@code sendrawtransaction} means. One that says nothing of the transaction is thrown again. */
    default Outcome outcomeOf(RpcError refusal) {
        // Wording changes between releases, so it only settles what a code leaves open.
        String reason = refusal.reason();
        return switch (refusal.code()) {
            case ErrorCodes.ALREADY_MINED -> Outcome.ACCEPTED;
            case ErrorCodes.NOT_VERIFIED ->
                reason.matches("(?i).*(fee|exceeds).*") ? Outcome.REFUSED : Outcome.MISSING_INPUTS;
            case ErrorCodes.REJECTED ->
                reason.contains("bad-txns-inputs-spent") ? Outcome.MISSING_INPUTS : Outcome.REFUSED;
            case ErrorCodes.UNDECODABLE -> Outcome.REFUSED;
            default -> throw refusal;
        };
    }
}
