package darknode.chains.utxo;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.address.AddressCodec;
import java.util.List;
import java.util.Optional;

/** The formats and rules of one network of one chain. Pure: nothing here talks to a node. */
public interface UtxoRules {
    AddressCodec addresses();

    RelayPolicy policy();

    /** Reads a raw block and checks its merkle root, or throws a {@link DecodeException}. */
    Block decodeBlock(Bytes raw);

    Transaction decodeTransaction(Bytes raw);

    /** Which locks the chain has. It is asked for no other. */
    default ScriptSupport scripts() {
        return ScriptSupport.BASIC;
    }

    Bytes script(Lock lock);

    /** What a Taproot lock's key is tweaked with; empty if it has no script. */
    default Optional<Bytes32> scriptRoot(Lock lock) {
        return Optional.empty();
    }

    /** Whether a script is an OP_RETURN of any form. */
    default boolean isData(Bytes script) {
        return script.startsWith(dataScript(Bytes.EMPTY).slice(0, 1));
    }

    /** An OP_RETURN script that carries at most 80 bytes. */
    Bytes dataScript(Bytes data);

    /** The data in a script of the form that {@link #dataScript} makes. */
    Optional<Bytes> dataOf(Bytes script);

    /** Whether a vault transaction may spend what a transaction of this kind pays, once that has matured. */
    default boolean canSpend(Transaction.Kind kind) {
        return true;
    }

    /** Whether a draft must carry a {@link Validity} to be signed. If not, signatures do not cover one. */
    default boolean needsValidity() {
        return false;
    }

    /** The size that a draft will not exceed once signed, in the unit by which the chain charges fees. */
    int virtualSize(Draft draft);

    /** What each input's key signs, in input order. */
    List<Bytes32> digests(Draft draft);

    SignedTransaction assemble(Draft draft, List<Signature> signatures);

    /** Empty where the chain's signers would not understand BIP174. */
    default Optional<PsbtFormat> psbt() {
        return Optional.empty();
    }
}
