package darknode.bridge.work;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.bridge.renvm.Words;
import darknode.chains.account.Account;

/** The change of a gateway's authority to the current key of an epoch. */
public record Rotation(long chainId, Account gateway, long epoch, Account next) {
    private static final Bytes32 TAG = Hashes.keccak256(Bytes.utf8("darknode/rotate/1"));

    /** What the gateway's {@code rotateAuthority} function wants signed. */
    public Bytes32 digest() {
        return Hashes.keccak256(TAG.bytes(), Words.of(chainId), Words.of(gateway), Words.of(epoch), Words.of(next));
    }
}
