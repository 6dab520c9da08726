package darknode.chains.account;

import darknode.base.Amount;
import darknode.base.Bytes;
import java.util.Optional;

/**
 * What a transaction does.
 *
 * @param to empty to deploy {@code data} as a contract
 */
public record Call(Optional<Account> to, Amount value, Bytes data) {
    public static Call of(Account contract, Bytes data) {
        return new Call(Optional.of(contract), Amount.ZERO, data);
    }

    public static Call payment(Account to, Amount value) {
        return new Call(Optional.of(to), value, Bytes.EMPTY);
    }

    public static Call deployment(Bytes code) {
        return new Call(Optional.empty(), Amount.ZERO, code);
    }
}
