package darknode.chains.utxo;

import darknode.base.Amount;

/** An output that a known key can spend. */
public record Coin(Outpoint outpoint, Amount value, Lock lock) {}
