package darknode.chains.host;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.chains.account.Account;

/** A final event that made tokens or, at a lock gateway, paid them out. */
public sealed interface MintEvent {
    Bytes32 transaction();

    /** A mint, whose amount is what the recipient got after the gateway's fee; or a release. */
    record Claim(Bytes32 transaction, Bytes32 nHash, Account to, Amount amount) implements MintEvent {}

    /** A LogRefund of the burn with this counter. */
    record Refund(Bytes32 transaction, long burnCounter, Amount amount) implements MintEvent {}
}
