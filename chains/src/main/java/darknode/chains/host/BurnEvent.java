package darknode.chains.host;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import java.util.Optional;

/**
 * A final burn, or a lock at a lock gateway.
 *
 * @param counter its number at its gateway, from 0 and without gaps
 * @param to the recipient as the user wrote it, which may be anything
 * @param chain the named destination; empty for LogBurn
 * @param amount the burn less the gateway's fee, or what arrived of a lock
 * @param refundTo who gets the tokens back if it cannot be paid; empty if the gateway logged nobody
 */
public record BurnEvent(
        long counter,
        Bytes32 transaction,
        BlockRef block,
        Bytes to,
        Bytes chain,
        Bytes payload,
        Amount amount,
        Optional<Account> refundTo) {}
