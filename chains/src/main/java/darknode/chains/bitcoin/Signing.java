package darknode.chains.bitcoin;

import darknode.chains.utxo.Lock;

/** How a chain that keeps Bitcoin's transactions has their inputs signed. */
public enum Signing {
    /** The original digest for every input. */
    LEGACY,
    /** BIP143's digest for witness inputs, and the original one for the rest. */
    SEGWIT,
    /** BIP143's digest for every input, under a hash type that Bitcoin refuses, so that nothing can be replayed. */
    FORK_ID;

    private static final int FORK_ID_BIT = 0x40;

    Spend spend(Lock lock) {
        return Spend.of(lock, this == SEGWIT);
    }

    int hashType() {
        return this == FORK_ID ? HashType.ALL | FORK_ID_BIT : HashType.ALL;
    }
}
