package darknode.chains.utxo;

import darknode.base.Bytes;
import darknode.base.Bytes32;

/** A transaction that is ready to broadcast. */
public record SignedTransaction(Bytes32 txid, Bytes raw) {}
