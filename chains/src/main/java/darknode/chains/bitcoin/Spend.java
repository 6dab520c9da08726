package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Hashes;
import darknode.base.curve.Signature;
import darknode.chains.utxo.Coin;
import darknode.chains.utxo.Lock;
import java.util.List;
import org.bitcoinj.base.VarInt;

/** How one kind of {@link Lock} is paid and spent. */
public enum Spend {
    KEY_HASH,
    SCRIPT_HASH,
    WITNESS_KEY_HASH,
    WITNESS_SCRIPT_HASH,
    TAPROOT;

    // A low-s signature has at most 71 bytes of DER, and then its hash type.
    private static final Bytes LONGEST_ECDSA = Bytes.of(new byte[72]);
    private static final Bytes ANY_SCHNORR = Bytes.of(new byte[2 * Bytes32.SIZE]);
    private static final int OUTPOINT_AND_SEQUENCE = Bytes32.SIZE + 2 * Integer.BYTES;
    private static final Bytes FIRST_BRANCH = Bytes.fromHex("01");
    private static final Bytes SECOND_BRANCH = Bytes.EMPTY;

    public static Spend of(Lock lock, boolean segwit) {
        return switch (lock) {
            case Lock.Key _ -> segwit ? WITNESS_KEY_HASH : KEY_HASH;
            case Lock.LegacyKey _ -> KEY_HASH;
            case Lock.Tagged _ -> SCRIPT_HASH;
            case Lock.TaprootKey _ -> witnessed(TAPROOT, segwit);
            case Lock.Reclaim(Lock.Gate gate) -> of(gate, segwit);
            case Lock.Gate gate ->
                switch (gate.form()) {
                    case LEGACY -> SCRIPT_HASH;
                    case SEGWIT -> witnessed(WITNESS_SCRIPT_HASH, segwit);
                    case TAPROOT -> witnessed(TAPROOT, segwit);
                };
        };
    }

    /** The script that an ECDSA signature commits to. */
    public static Bytes scriptCode(Lock lock) {
        return lock instanceof Lock.Tagged tagged
                ? Scripts.tagged(tagged.tag(), keyHash(lock))
                : GateScripts.gateOf(lock).map(GateScripts::of).orElseGet(() -> Scripts.payToKeyHash(keyHash(lock)));
    }

    public static void requireSignatures(List<Coin> inputs, List<Signature> signatures) {
        if (inputs.isEmpty() || signatures.size() != inputs.size()) {
            throw new IllegalArgumentException("a transaction needs at least one input and a signature for each, not "
                    + inputs.size() + " inputs and " + signatures.size() + " signatures");
        }
    }

    /** The most bytes that an input takes, its witness aside. */
    public int maxInputSize(Lock lock) {
        int script = inputScript(lock, LONGEST_ECDSA).size();
        return OUTPOINT_AND_SEQUENCE + VarInt.sizeOf(script) + script;
    }

    public Bytes outputScript(Lock lock) {
        return switch (this) {
            case KEY_HASH -> scriptCode(lock);
            case SCRIPT_HASH -> Scripts.payToScriptHash(Hashes.hash160(scriptCode(lock)));
            case WITNESS_KEY_HASH -> Scripts.payToWitness(0, keyHash(lock));
            case WITNESS_SCRIPT_HASH ->
                Scripts.payToWitness(0, Hashes.sha256(scriptCode(lock)).bytes());
            case TAPROOT ->
                Scripts.payToWitness(1, GateScripts.outputKey(lock).xOnly().bytes());
        };
    }

    public Bytes inputScript(Lock lock, Bytes signature) {
        return usesWitness() ? Bytes.EMPTY : Scripts.pushes(stack(lock, signature));
    }

    List<Bytes> witness(Lock lock, Bytes signature) {
        return usesWitness() ? stack(lock, signature) : List.of();
    }

    int maxWitnessSize(Lock lock) {
        return new WireWriter()
                .list(witness(lock, this == TAPROOT ? ANY_SCHNORR : LONGEST_ECDSA), WireWriter::sized)
                .toBytes()
                .size();
    }

    boolean usesWitness() {
        return this != KEY_HASH && this != SCRIPT_HASH;
    }

    private List<Bytes> stack(Lock lock, Bytes signature) {
        return switch (lock) {
            case Lock.Key _, Lock.LegacyKey _ -> List.of(signature, lock.key().compressed());
            case Lock.Tagged _ -> List.of(signature, lock.key().compressed(), scriptCode(lock));
            case Lock.TaprootKey _ -> List.of(signature);
            case Lock.Gate _ when this == TAPROOT -> List.of(signature);
            case Lock.Gate gate when gate.refund().isEmpty() -> List.of(signature, scriptCode(gate));
            case Lock.Gate gate -> List.of(signature, FIRST_BRANCH, scriptCode(gate));
            case Lock.Reclaim(Lock.Gate gate)
            when this == TAPROOT -> List.of(signature, GateScripts.of(gate), GateScripts.controlBlock(gate));
            case Lock.Reclaim(Lock.Gate gate) -> List.of(signature, SECOND_BRANCH, scriptCode(gate));
        };
    }

    // Where the chain has no segwit, anybody could spend such an output.
    private static Spend witnessed(Spend spend, boolean segwit) {
        if (!segwit) {
            throw new DecodeException("this chain has no segwit or Taproot outputs");
        }
        return spend;
    }

    private static Bytes keyHash(Lock lock) {
        return Hashes.hash160(lock.key().compressed());
    }
}
