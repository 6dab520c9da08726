package darknode.chains.zcash;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.chains.Network;
import darknode.chains.bitcoin.Dialect;
import darknode.chains.bitcoin.ErrorCodes;
import darknode.chains.bitcoin.Replies;
import darknode.chains.bitcoin.WireReader;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.rpc.RpcError;
import darknode.chains.utxo.Broadcast.Outcome;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Validity;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Zebra. It has few error codes, so that its words must often say what a refusal means. */
final class ZebraDialect implements Dialect {
    // About an hour, and a multiple of the step.
    private static final int LIFETIME_BLOCKS = 50;

    private static final Pattern KNOWN =
            Pattern.compile("already exists in mempool|committed to the best chain|already in state");
    private static final Pattern INPUT_GONE =
            Pattern.compile("could not find transparent input|inputs were spent|spends missing outputs");
    private static final Pattern REFUSED = Pattern.compile("rejected from the mempool|non-standard");

    @Override
    public boolean isNameOf(Network network, String name) {
        return name.equals("main") == (network == Network.MAINNET);
    }

    /** Its count of headers is only its tip again. This height is worked out from the age of the tip. */
    @Override
    public Height bestKnownHeight(JsonNode info) {
        return Replies.height(info.path("estimatedheight"));
    }

    @Override
    public Optional<Bytes32> hashAt(JsonRpcClient rpc, Height height) {
        try {
            return Dialect.super.hashAt(rpc, height);
        } catch (RpcError e) {
            if (!e.reason().contains("greater than the current tip")) {
                throw e;
            }
            return Optional.empty();
        }
    }

    @Override
    public Bytes rawBlock(JsonRpcClient rpc, Bytes32 hash) {
        return Replies.bytes(rpc.call("getblock", hash.toHex(), 0));
    }

    @Override
    public Optional<Output> output(JsonNode found) {
        return Optional.of(Replies.output(found))
                .filter(_ -> !found.path("coinbase").asBoolean(false));
    }

    // One that is mined will stop the reading of blocks. Until then it need not hide the rest of the mempool.
    @Override
    public boolean isReadable(Bytes raw) {
        try {
            Version.read(new WireReader(raw));
            return true;
        } catch (DecodeException _) {
            return false;
        }
    }

    @Override
    public boolean mayReplace() {
        return false;
    }

    /** ZIP 317 fixes the fee. */
    @Override
    public Optional<FeeRate> estimateFeeRate(JsonRpcClient rpc) {
        return Optional.empty();
    }

    @Override
    public Optional<Function<JsonRpcClient, Validity>> validityQuery() {
        return Optional.of(rpc -> validity(rpc.call("getblockchaininfo")));
    }

    @Override
    public Outcome outcomeOf(RpcError refusal) {
        String reason = refusal.reason();
        if (KNOWN.matcher(reason).find()) {
            return Outcome.ACCEPTED;
        }
        if (INPUT_GONE.matcher(reason).find()) {
            return Outcome.MISSING_INPUTS;
        }
        return switch (refusal.code()) {
            case ErrorCodes.NOT_VERIFIED, ErrorCodes.UNDECODABLE -> Outcome.REFUSED;
            case ErrorCodes.MISCELLANEOUS ->
                Optional.of(Outcome.REFUSED)
                        .filter(_ -> REFUSED.matcher(reason).find())
                        .orElseThrow(() -> refusal);
            default -> throw refusal;
        };
    }

    /** A transaction expires before the next upgrade, after which its signatures would be void anyway. */
    private static Validity validity(JsonNode info) {
        long tip = Replies.height(info.path("blocks")).value();
        long expiry = info.path("upgrades")
                .valueStream()
                .mapToLong(upgrade ->
                        Replies.height(upgrade.path("activationheight")).value() - 1)
                .filter(lastBefore -> lastBefore > tip)
                .reduce(tip - tip % Validity.STEP + LIFETIME_BLOCKS, Math::min);
        Bytes branch = Replies.bytes(info.path("consensus").path("nextblock"));
        if (branch.size() != Integer.BYTES) {
            throw new DecodeException("expected a branch id of 4 bytes in the node's answer, found " + branch.size());
        }
        return new Validity(Integer.toUnsignedLong(branch.asBuffer().getInt()), new Height(expiry));
    }
}
