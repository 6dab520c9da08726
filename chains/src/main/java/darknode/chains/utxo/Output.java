package darknode.chains.utxo;

import darknode.base.Amount;
import darknode.base.Bytes;

/** An amount and the script that guards it. */
public record Output(Amount value, Bytes script) {}
