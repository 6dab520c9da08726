package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Lock;
import java.util.List;
import org.bitcoinj.base.VarInt;

/** How one kind of {@link Lock} is paid and spent. */
public enum Spend {
    KEY_HASH(Spend.SIGNATURE_AND_KEY, 0),
    TAGGED_SCRIPT_HASH(Spend.SIGNATURE_AND_KEY + Spend.TAGGED_SCRIPT, 0),
    WITNESS_KEY_HASH(0, Spend.SIGNATURE_AND_KEY);

    // Each item follows a length byte. A low-s signature has at most 71 bytes of DER, and then its hash type.
    private static final int SIGNATURE_AND_KEY = (1 + 72) + (1 + PublicKey.SIZE);
    private static final int TAGGED_SCRIPT = 1 + 59;

    private static final int OUTPOINT_AND_SEQUENCE = Bytes32.SIZE + 2 * Integer.BYTES;

    private final int maxScriptSize;
    final int maxWitnessSize;

    Spend(int maxScriptSize, int maxWitnessSize) {
        this.maxScriptSize = maxScriptSize;
        this.maxWitnessSize = maxWitnessSize;
    }

    public static Spend of(Lock lock, boolean segwit) {
        return switch (lock) {
            case Lock.Key _ -> segwit ? WITNESS_KEY_HASH : KEY_HASH;
            case Lock.LegacyKey _ -> KEY_HASH;
            case Lock.Tagged _ -> TAGGED_SCRIPT_HASH;
        };
    }

    /** The script that a signature commits to. */
    public static Bytes scriptCode(Lock lock) {
        return lock instanceof Lock.Tagged tagged
                ? Scripts.tagged(tagged.tag(), keyHash(lock))
                : Scripts.payToKeyHash(keyHash(lock));
    }

    public static void requireSignatures(List<Coin> inputs, List<Signature> signatures) {
        if (inputs.isEmpty() || signatures.size() != inputs.size()) {
            throw new IllegalArgumentException("a transaction needs at least one input and a signature for each, not "
                    + inputs.size() + " inputs and " + signatures.size() + " signatures");
        }
    }

    /** The most bytes that an input takes, its witness aside. */
    public int maxInputSize() {
        return OUTPOINT_AND_SEQUENCE + VarInt.sizeOf(maxScriptSize) + maxScriptSize;
    }

    public Bytes outputScript(Lock lock) {
        return switch (this) {
            case KEY_HASH -> scriptCode(lock);
            case TAGGED_SCRIPT_HASH -> Scripts.payToScriptHash(Hashes.hash160(scriptCode(lock)));
            case WITNESS_KEY_HASH -> Scripts.payToWitness(0, keyHash(lock));
        };
    }

    public Bytes inputScript(Lock lock, Bytes signature) {
        return switch (this) {
            case KEY_HASH -> Scripts.pushes(List.of(signature, lock.key().compressed()));
            case TAGGED_SCRIPT_HASH ->
                Scripts.pushes(List.of(signature, lock.key().compressed(), scriptCode(lock)));
            case WITNESS_KEY_HASH -> Bytes.EMPTY;
        };
    }

    List<Bytes> witness(Lock lock, Bytes signature) {
        return usesWitness() ? List.of(signature, lock.key().compressed()) : List.of();
    }

    boolean usesWitness() {
        return this == WITNESS_KEY_HASH;
    }

    private static Bytes keyHash(Lock lock) {
        return Hashes.hash160(lock.key().compressed());
    }
}
