package darknode.p2p;

import darknode.base.Bytes;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;

/** The same keys in every run. */
public final class Keys {
    private Keys() {}

    public static PrivateKey identity(int number) {
        return PrivateKey.of(Hashes.sha256(Bytes.utf8("peer " + number)));
    }

    public static PublicKey key(int number) {
        return identity(number).publicKey();
    }
}
