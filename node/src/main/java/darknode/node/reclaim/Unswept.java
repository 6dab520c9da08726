package darknode.node.reclaim;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.chains.utxo.Outpoint;

/** A deposit that is mined and that no mined transaction has spent. */
public record Unswept(Outpoint outpoint, Amount value, Height mined) {}
