package darknode.chains.host;

import darknode.base.Amount;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import java.util.Optional;

/**
 * A gateway as of a final block.
 *
 * @param supply the total supply of its token, or what a lock gateway holds
 * @param mintFee in basis points, as is {@code burnFee}
 * @param takings empty for a gateway that keeps no count
 */
public record GatewayState(
        BlockRef block, Amount supply, Account authority, int mintFee, int burnFee, Optional<Takings> takings) {
    /** Who is paid the gateway's fees now, and how much it has taken in all. */
    public record Takings(Account recipient, Amount total) {}

    public GatewayState(BlockRef block, Amount supply, Account authority, int mintFee, int burnFee) {
        this(block, supply, authority, mintFee, burnFee, Optional.empty());
    }
}
