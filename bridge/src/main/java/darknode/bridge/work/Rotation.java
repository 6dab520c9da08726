package darknode.bridge.work;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.chains.account.Account;
import java.math.BigInteger;

/** The change of a gateway's authority to the current key of an epoch. */
public record Rotation(long chainId, Account gateway, long epoch, Account next) {
    private static final Bytes32 TAG = Hashes.keccak256(Bytes.utf8("darknode/rotate/1"));

    /** What the gateway's {@code rotateAuthority} function wants signed. */
    public Bytes32 digest() {
        return Hashes.keccak256(TAG.bytes(), word(chainId), word(gateway), word(epoch), word(next));
    }

    private static Bytes word(long number) {
        return Bytes32.of(BigInteger.valueOf(number)).bytes();
    }

    private static Bytes word(Account account) {
        return Bytes32.of(new BigInteger(1, account.bytes().toArray())).bytes();
    }
}
