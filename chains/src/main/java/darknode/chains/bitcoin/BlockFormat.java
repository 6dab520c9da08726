package darknode.chains.bitcoin;

import darknode.chains.utxo.Transaction;
import java.time.Instant;

/** Where a chain's blocks differ from Bitcoin's. Each method reads on from where the last one stopped. */
public interface BlockFormat {

    /** Reads a header from after its merkle root to the end of what its hash covers, and gives its time. */
    default Instant readRestOfHeader(WireReader in) {
        Instant time = in.time();
        in.skip(WireReader.HEADER_SIZE - in.position());
        return time;
    }

    /** What lies between the hashed header and the transactions. */
    default void skipHeaderSuffix(int blockVersion, WireReader in) {}

    Transaction readTransaction(WireReader in);

    /** What follows a block's last transaction. */
    default void skipTrailer(Transaction last, WireReader in) {}
}
