package darknode.chains.utxo;

import darknode.base.Amount;
import darknode.base.Bytes;

/**
 * An amount and the script that guards it. Whatever else an output carries, such as tokens, stays in front of the
 * script as it is in the block, so that such an output never matches a plain one.
 */
public record Output(Amount value, Bytes script) {}
