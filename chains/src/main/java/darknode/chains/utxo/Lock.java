package darknode.chains.utxo;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;

/** The ways in which a key holds coins. The chain's rules turn each into a script. */
public sealed interface Lock {
    PublicKey key();

    /** The chain's cheapest single-key output: P2WPKH where there is segwit, otherwise P2PKH. */
    record Key(PublicKey key) implements Lock {}

    /** P2PKH on every chain. */
    record LegacyKey(PublicKey key) implements Lock {}

    /** RenVM's gateway: P2SH of a dropped tag followed by P2PKH. */
    record Tagged(Bytes32 tag, PublicKey key) implements Lock {}
}
