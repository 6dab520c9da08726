package darknode.chains.bitcoincash;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.bitcoin.Dialect;
import darknode.chains.bitcoin.Replies;
import darknode.chains.bitcoin.Split;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.rpc.RpcError;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Output;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Bitcoin Cash Node. */
final class CashDialect implements Dialect {
    // The limit on blocks starts at 32 MB and grows with demand. This holds twice that.
    private static final int MAX_REPLY_BYTES = 128 << 20;
    // By first block: the block of November 2020, which came after Bitcoin and Bitcoin SV had gone their own ways, and
    // with which eCash did.
    private static final Map<Bytes32, Checkpoint> CHECKPOINTS = Map.of(
            Split.MAINNET.genesis(),
            new Checkpoint(661_648, "0000000000000000029e471c41818d24b8b74c911071c4ef0b4a0509f9b5a8ce"),
            Split.TESTNET.genesis(),
            new Checkpoint(1_421_482, "0000000023e0680a8a062b3cc289a4a341124ce7fcb6340ede207e194d73b60a"));

    private record Checkpoint(int height, String hash) {}

    @Override
    public int maxReplyBytes() {
        return MAX_REPLY_BYTES;
    }

    @Override
    public Optional<String> signOfAnotherChain(JsonRpcClient rpc, Bytes32 genesis) {
        Checkpoint checkpoint = CHECKPOINTS.get(genesis);
        if (checkpoint == null) {
            return lacksEstimateFee(rpc);
        }
        Bytes32 found = hashAt(rpc, new Height(checkpoint.height()))
                .orElseThrow(() -> new ChainException(rpc + " is still catching up: it lacks block "
                        + checkpoint.height() + ", which shows whether it follows Bitcoin Cash"));
        return Optional.of("its block " + checkpoint.height() + " is " + found + ", not " + checkpoint.hash())
                .filter(_ -> !found.toHex().equals(checkpoint.hash()));
    }

    /** The node takes tokens out of the script field, which would make their output pass for a plain one. */
    @Override
    public Optional<Output> output(JsonNode found) {
        Output bare = Replies.output(found);
        JsonNode tokens = found.path("tokenData");
        return Optional.of(
                tokens.isMissingNode()
                        ? bare
                        : new Output(bare.value(), Bytes.concat(TokenPrefix.of(tokens), bare.script())));
    }

    @Override
    public boolean mayReplace() {
        return false;
    }

    @Override
    public Optional<FeeRate> estimateFeeRate(JsonRpcClient rpc) {
        return Replies.feeRate(rpc.call("estimatefee"));
    }

    // On regtest the two chains share their only fixed block. Bitcoin's nodes lack this call, or want an argument.
    private Optional<String> lacksEstimateFee(JsonRpcClient rpc) {
        try {
            estimateFeeRate(rpc);
            return Optional.empty();
        } catch (RpcError e) {
            return Optional.of("it refuses estimatefee, which Bitcoin Cash Node answers (" + e.reason() + ")");
        }
    }
}
