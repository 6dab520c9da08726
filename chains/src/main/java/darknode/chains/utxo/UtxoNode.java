package darknode.chains.utxo;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.EndpointHealth;
import java.util.List;
import java.util.Optional;

/** A chain's own node or nodes. Calls block for a bounded time and fail with {@link ChainException}. */
public interface UtxoNode extends AutoCloseable {
    Height tip();

    /**
     * The tip, as soon as it is above a height or else after some seconds. Empty if the node cannot wait for a block,
     * for whatever reason; this alone never fails.
     */
    default Optional<Height> awaitBlockAbove(Height known) {
        return Optional.empty();
    }

    /** The hash at a height of the best chain; empty above its tip. */
    Optional<Bytes32> hashAt(Height height);

    /** The block with this hash, checked against that hash and its merkle root. */
    Block block(Bytes32 hash);

    /** The same block's bytes, unchecked. Only an adapter that has {@link UtxoRules#psbt} need offer them. */
    default Optional<Bytes> rawBlock(Bytes32 hash) {
        return Optional.empty();
    }

    /** An output that is unspent in the best chain, or that a transaction in the mempool creates. */
    Optional<Unspent> unspent(Outpoint outpoint);

    /** The rate for the next few blocks; empty when the node has no estimate. */
    Optional<FeeRate> estimateFeeRate();

    /** What a transaction that is made now should commit to; empty unless {@link UtxoRules#needsValidity}. */
    default Optional<Validity> validity() {
        return Optional.empty();
    }

    Broadcast broadcast(SignedTransaction transaction);

    /** The state of each endpoint as last seen. Never blocks. */
    List<EndpointHealth> health();

    @Override
    void close();

    /** An unspent output and the height of its block, which is empty while it is in the mempool. */
    record Unspent(Output output, Optional<Height> height) {}
}
