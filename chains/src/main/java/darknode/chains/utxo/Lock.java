package darknode.chains.utxo;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import java.util.Optional;

/** The ways in which a key holds coins. The chain's rules turn each into a script. */
public sealed interface Lock {
    /** The key that signs. */
    PublicKey key();

    /** Whether it is signed by BIP340 rather than ECDSA. */
    default boolean isTaproot() {
        return false;
    }

    /** How somebody else can spend it too. */
    default Optional<RefundPath> refund() {
        return Optional.empty();
    }

    /** The chain's cheapest single-key output for ECDSA: P2WPKH where there is segwit, otherwise P2PKH. */
    record Key(PublicKey key) implements Lock {}

    /** P2PKH on every chain. */
    record LegacyKey(PublicKey key) implements Lock {}

    /** RenVM's gateway: P2SH of a dropped tag followed by P2PKH. */
    record Tagged(Bytes32 tag, PublicKey key) implements Lock {}

    /** P2TR with no script (BIP86). */
    record TaprootKey(PublicKey key) implements Lock {
        @Override
        public boolean isTaproot() {
            return true;
        }
    }

    /** A gateway that the key can spend at once, and a refund key perhaps later. The tag makes its address unique. */
    record Gate(Form form, Bytes32 tag, PublicKey key, Optional<RefundPath> refund) implements Lock {
        @Override
        public boolean isTaproot() {
            return form == Form.TAPROOT;
        }
    }

    /** The same output as a gate, spent by its refund key. */
    record Reclaim(Gate gate) implements Lock {
        public Reclaim {
            if (gate.refund().isEmpty()) {
                throw new IllegalArgumentException("this gateway has no refund key");
            }
        }

        public RefundPath path() {
            return gate.refund().orElseThrow();
        }

        @Override
        public PublicKey key() {
            return path().key();
        }

        @Override
        public boolean isTaproot() {
            return gate.isTaproot();
        }
    }

    /** P2SH, P2WSH or P2TR. Stored records hold its position, so the order never changes. */
    enum Form {
        LEGACY,
        SEGWIT,
        TAPROOT
    }
}
