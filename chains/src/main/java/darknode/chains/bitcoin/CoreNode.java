package darknode.chains.bitcoin;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.EndpointHealth;
import darknode.chains.rpc.Endpoints;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.rpc.RpcError;
import darknode.chains.utxo.Block;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.Broadcast.Outcome;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * Nodes that descend from Bitcoin Core. Needs no wallet and no transaction index, and keeps to the calls and argument
 * types that Bitcoin Core 24 to 30, Dogecoin Core 1.14.6 and Litecoin Core 0.21 share.
 */
final class CoreNode implements UtxoNode {

    private static final int OUT_OF_RANGE = -8;
    private static final int UNDECODABLE = -22;
    private static final int NOT_VERIFIED = -25;
    private static final int REJECTED = -26;
    private static final int ALREADY_MINED = -27;
    private static final int TARGET_BLOCKS = 3;

    private final UtxoRules rules;
    private final Endpoints<JsonRpcClient> endpoints;

    CoreNode(UtxoRules rules, Endpoints<JsonRpcClient> endpoints) {
        this.rules = rules;
        this.endpoints = endpoints;
    }

    @Override
    public Height tip() {
        return endpoints.call(rpc -> Replies.height(rpc.call("getblockcount")));
    }

    @Override
    public Optional<Bytes32> hashAt(Height height) {
        if (height.value() > Integer.MAX_VALUE) {
            return Optional.empty();
        }
        return endpoints.call(rpc -> unless(OUT_OF_RANGE, () -> rpc.call("getblockhash", height.value()))
                .map(Replies::hash));
    }

    @Override
    public Block block(Bytes32 hash) {
        return endpoints.call(rpc -> {
            Block block = rules.decodeBlock(Replies.bytes(rpc.call("getblock", hash.toHex(), false)));
            if (!block.hash().equals(hash)) {
                throw new ChainException(rpc + " sent block " + block.hash() + " when asked for " + hash);
            }
            return block;
        });
    }

    // The chain is asked again at the end, since the transaction may be mined between the first two questions.
    @Override
    public Optional<Unspent> unspent(Outpoint outpoint) {
        return endpoints.call(
                rpc -> inChain(rpc, outpoint).or(() -> inMempool(rpc, outpoint)).or(() -> inChain(rpc, outpoint)));
    }

    @Override
    public Optional<FeeRate> estimateFeeRate() {
        return endpoints.call(rpc -> {
            try {
                JsonNode rate = rpc.call("estimatesmartfee", TARGET_BLOCKS).path("feerate");
                // Without data, Bitcoin leaves the rate out and Dogecoin says -1.
                return rate.isNumber() && rate.decimalValue().signum() > 0
                        ? Optional.of(new FeeRate(Replies.coins(rate).toLong()))
                        : Optional.empty();
            } catch (RpcError _) {
                return Optional.empty();
            }
        });
    }

    @Override
    public Broadcast broadcast(SignedTransaction transaction) {
        return endpoints.call(rpc -> {
            try {
                Bytes32 txid = Replies.hash(
                        rpc.call("sendrawtransaction", transaction.raw().toHex()));
                if (!txid.equals(transaction.txid())) {
                    throw new ChainException(rpc + " acknowledged " + txid + " when sent " + transaction.txid());
                }
                return new Broadcast(Outcome.ACCEPTED, txid.toHex());
            } catch (RpcError e) {
                return new Broadcast(outcomeOf(e), e.reason());
            }
        });
    }

    @Override
    public List<EndpointHealth> health() {
        return endpoints.health();
    }

    @Override
    public void close() {
        endpoints.close();
    }

    private static Optional<Unspent> inChain(JsonRpcClient rpc, Outpoint outpoint) {
        JsonNode found = rpc.call("gettxout", outpoint.txid().toHex(), outpoint.index(), false);
        if (found.isNull()) {
            return Optional.empty();
        }
        Output output = new Output(
                Replies.coins(found.path("value")),
                Replies.bytes(found.path("scriptPubKey").path("hex")));
        // Confirmations count from the tip named in the same answer, which may no longer be the tip.
        String countedFrom = Replies.hash(found.path("bestblock")).toHex();
        Height tip =
                Replies.height(rpc.call("getblockheader", countedFrom, true).path("height"));
        int confirmations = Replies.count(found.path("confirmations"));
        if (confirmations == 0 || confirmations > tip.value()) {
            throw new ChainException(rpc + " reports " + confirmations + " confirmations at height " + tip);
        }
        return Optional.of(new Unspent(output, Optional.of(tip.plus(1 - confirmations))));
    }

    // gettxout would hide an output that another transaction in the mempool spends.
    private Optional<Unspent> inMempool(JsonRpcClient rpc, Outpoint outpoint) {
        return CoreMempool.transaction(rpc, rules, outpoint.txid())
                .flatMap(transaction ->
                        transaction.outputs().stream().skip(outpoint.index()).findFirst())
                .map(output -> new Unspent(output, Optional.empty()));
    }

    // Wording changes between releases, so it only settles what a code leaves open.
    private static Outcome outcomeOf(RpcError refusal) {
        String reason = refusal.reason();
        return switch (refusal.code()) {
            case ALREADY_MINED -> Outcome.ACCEPTED;
            case NOT_VERIFIED -> reason.matches("(?i).*(fee|exceeds).*") ? Outcome.REFUSED : Outcome.MISSING_INPUTS;
            case REJECTED -> reason.contains("bad-txns-inputs-spent") ? Outcome.MISSING_INPUTS : Outcome.REFUSED;
            case UNDECODABLE -> Outcome.REFUSED;
            default -> throw refusal;
        };
    }

    static Optional<JsonNode> unless(int expectedCode, Supplier<JsonNode> call) {
        try {
            return Optional.of(call.get());
        } catch (RpcError e) {
            if (e.code() != expectedCode) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
