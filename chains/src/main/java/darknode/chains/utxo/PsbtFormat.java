package darknode.chains.utxo;

import darknode.base.Bytes;
import java.util.function.Function;

/** Writes a draft for a signer elsewhere, as a partially signed transaction (BIP174). */
public interface PsbtFormat {
    /** The function gives the raw block that holds a coin, where a signer needs that coin's whole transaction. */
    Bytes encode(Draft draft, Function<Outpoint, Bytes> blockOf);
}
