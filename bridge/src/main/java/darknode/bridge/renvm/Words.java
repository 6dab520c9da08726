package darknode.bridge.renvm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.account.Account;
import java.math.BigInteger;

/** Values as a contract hashes them: 32 bytes each, with zeros in front. */
public final class Words {
    private static final Bytes ACCOUNT_PADDING = Bytes.of(new byte[Bytes32.SIZE - Account.SIZE]);

    private Words() {}

    public static Bytes of(long number) {
        return Bytes32.of(BigInteger.valueOf(number)).bytes();
    }

    public static Bytes of(Amount amount) {
        return Bytes32.of(amount.units()).bytes();
    }

    public static Bytes of(Account account) {
        return Bytes.concat(ACCOUNT_PADDING, account.bytes());
    }
}
