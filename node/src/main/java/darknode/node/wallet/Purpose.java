package darknode.node.wallet;

import darknode.base.curve.PublicKey;
import darknode.chains.utxo.Lock;

/** The kind of address that an account has. Stored records hold its position, so the order never changes. */
public enum Purpose {
    /** P2PKH, by BIP44. */
    LEGACY(44),
    /** P2WPKH, by BIP84. */
    SEGWIT(84);

    private final int number;

    Purpose(int number) {
        this.number = number;
    }

    int number() {
        return number;
    }

    Lock lock(PublicKey key) {
        return this == LEGACY ? new Lock.LegacyKey(key) : new Lock.Key(key);
    }
}
