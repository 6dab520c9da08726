package darknode.chains.utxo;

import darknode.base.Bytes32;
import java.util.Optional;
import java.util.Set;

/** The transactions that wait to be mined. Calls block for a bounded time and fail with {@link ChainException}. */
public interface MempoolReader extends AutoCloseable {
    Set<Bytes32> txids();

    /** Empty once it has been mined or dropped, or if nothing of it can be read before it is mined. */
    Optional<Transaction> transaction(Bytes32 txid);

    /** Whether the node would let a dearer transaction take its place, or might. */
    boolean isReplaceable(Bytes32 txid);

    @Override
    void close();
}
