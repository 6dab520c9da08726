package darknode.bridge.burn;

import darknode.base.Amount;
import darknode.chains.account.Account;
import darknode.chains.address.Address;

/** What a schedule does with a burn. A burn has one fate, so it is never both paid and refunded. */
public sealed interface Fate {
    record Pay(Address to, Amount amount) implements Fate {}

    /** The whole logged amount is minted on another host, or released there if the asset starts on it. */
    record Move(String host, Account to) implements Fate {}

    record Refund(Account to, String reason) implements Fate {}

    /** It cannot be paid, and its gateway logged nobody to refund. */
    record Hold(String reason) implements Fate {}
}
