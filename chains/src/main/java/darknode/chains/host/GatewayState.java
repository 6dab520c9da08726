package darknode.chains.host;

import darknode.base.Amount;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;

/**
 * A gateway as of a final block.
 *
 * @param supply the total supply of its token
 * @param mintFee in basis points, as is {@code burnFee}
 */
public record GatewayState(BlockRef block, Amount supply, Account authority, int mintFee, int burnFee) {}
