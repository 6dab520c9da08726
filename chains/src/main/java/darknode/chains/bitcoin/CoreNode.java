package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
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
import darknode.chains.utxo.Validity;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** A node that speaks a dialect of Bitcoin Core's JSON-RPC. It needs no wallet and no transaction index. */
final class CoreNode implements UtxoNode {
    // Half of a call's time limit.
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private final UtxoRules rules;
    private final Dialect dialect;
    private final Endpoints<JsonRpcClient> endpoints;

    CoreNode(UtxoRules rules, Dialect dialect, Endpoints<JsonRpcClient> endpoints) {
        this.rules = rules;
        this.dialect = dialect;
        this.endpoints = endpoints;
    }

    @Override
    public Height tip() {
        return endpoints.call(rpc -> Replies.height(rpc.call("getblockcount")));
    }

    @Override
    public Optional<Height> awaitBlockAbove(Height known) {
        try {
            return endpoints.call(rpc -> awaitHeight(rpc, known.next()));
        } catch (ChainException _) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<Bytes32> hashAt(Height height) {
        if (height.value() > Integer.MAX_VALUE) {
            return Optional.empty();
        }
        return endpoints.call(rpc -> dialect.hashAt(rpc, height));
    }

    @Override
    public Block block(Bytes32 hash) {
        return endpoints.call(rpc -> {
            Block block = rules.decodeBlock(dialect.rawBlock(rpc, hash));
            if (!block.hash().equals(hash)) {
                throw new ChainException(rpc + " sent block " + block.hash() + " when asked for " + hash);
            }
            return block;
        });
    }

    @Override
    public Optional<Bytes> rawBlock(Bytes32 hash) {
        return Optional.of(endpoints.call(rpc -> dialect.rawBlock(rpc, hash)));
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
                return dialect.estimateFeeRate(rpc);
            } catch (RpcError _) {
                return Optional.empty();
            }
        });
    }

    @Override
    public Optional<Validity> validity() {
        return dialect.validityQuery().map(endpoints::call);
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
                return new Broadcast(dialect.outcomeOf(e), e.reason());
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

    // Some nodes lack the call, and proxies refuse it in many ways. None of that counts against an endpoint.
    private static Optional<Height> awaitHeight(JsonRpcClient rpc, Height height) {
        try {
            return Optional.of(Replies.height(rpc.call("waitforblockheight", height.value(), LONGEST_WAIT.toMillis())
                    .path("height")));
        } catch (ChainException | DecodeException _) {
            return Optional.empty();
        }
    }

    private Optional<Unspent> inChain(JsonRpcClient rpc, Outpoint outpoint) {
        JsonNode found = rpc.call("gettxout", outpoint.txid().toHex(), outpoint.index(), false);
        if (found.isNull()) {
            return Optional.empty();
        }
        Optional<Output> output = dialect.output(found);
        // Confirmations count from the tip named in the same answer, which may no longer be the tip.
        String countedFrom = Replies.hash(found.path("bestblock")).toHex();
        Height tip =
                Replies.height(rpc.call("getblockheader", countedFrom, true).path("height"));
        int confirmations = Replies.count(found.path("confirmations"));
        if (confirmations == 0 || confirmations > tip.value()) {
            throw new ChainException(rpc + " reports " + confirmations + " confirmations at height " + tip);
        }
        return output.map(mined -> new Unspent(mined, Optional.of(tip.plus(1 - confirmations))));
    }

    // gettxout would hide an output that another transaction in the mempool spends.
    private Optional<Unspent> inMempool(JsonRpcClient rpc, Outpoint outpoint) {
        return CoreMempool.transaction(rpc, rules, dialect, outpoint.txid())
                .flatMap(transaction ->
                        transaction.outputs().stream().skip(outpoint.index()).findFirst())
                .map(output -> new Unspent(output, Optional.empty()));
    }
}
