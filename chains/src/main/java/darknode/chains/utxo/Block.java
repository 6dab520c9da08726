package darknode.chains.utxo;

import darknode.base.Bytes32;
import java.time.Instant;
import java.util.List;

/** A block whose transactions match the merkle root in its header. */
public record Block(Bytes32 hash, Bytes32 previous, Instant time, List<Transaction> transactions) {}
