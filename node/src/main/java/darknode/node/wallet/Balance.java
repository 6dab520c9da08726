package darknode.node.wallet;

import darknode.base.Amount;

/**
 * The wallet's unspent coins, by whether it would spend them.
 *
 * @param available mined, or the change of its own payments in the mempool
 * @param unconfirmed other coins that wait for a block
 * @param immature mining rewards that are too young
 */
public record Balance(Amount available, Amount unconfirmed, Amount immature) {}
