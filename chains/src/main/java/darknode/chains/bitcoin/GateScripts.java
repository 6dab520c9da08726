package darknode.chains.bitcoin;

import static org.bitcoinj.script.ScriptOpCodes.OP_CHECKLOCKTIMEVERIFY;
import static org.bitcoinj.script.ScriptOpCodes.OP_CHECKSEQUENCEVERIFY;
import static org.bitcoinj.script.ScriptOpCodes.OP_CHECKSIG;
import static org.bitcoinj.script.ScriptOpCodes.OP_DROP;
import static org.bitcoinj.script.ScriptOpCodes.OP_ELSE;
import static org.bitcoinj.script.ScriptOpCodes.OP_ENDIF;
import static org.bitcoinj.script.ScriptOpCodes.OP_EQUAL;
import static org.bitcoinj.script.ScriptOpCodes.OP_IF;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PublicKey;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.RefundPath;
import java.util.Optional;
import org.bitcoinj.script.ScriptBuilder;

/** The scripts of a {@link Lock.Gate}. */
public final class GateScripts {
    /** Tapscript. */
    public static final int LEAF_VERSION = 0xc0;

    private GateScripts() {}

    /** The redeem script, the witness script, or the only leaf of the script tree. */
    public static Bytes of(Lock.Gate gate) {
        return gate.isTaproot() ? leaf(gate) : branches(gate);
    }

    /** The root of a Taproot lock's script tree; empty if it has none. */
    public static Optional<Bytes32> root(Lock lock) {
        return gateOf(lock).filter(Lock::isTaproot).map(gate -> leafHash(LEAF_VERSION, leaf(gate)));
    }

    /** Shows that the leaf belongs to the output. With one leaf there is no path. */
    public static Bytes controlBlock(Lock.Gate gate) {
        return controlBlock(LEAF_VERSION, gate.key(), outputKey(gate));
    }

    static Bytes controlBlock(int version, PublicKey internal, PublicKey output) {
        int oddOutput = output.compressed().get(0) & 1;
        return new WireWriter()
                .int8(version | oddOutput)
                .raw(internal.xOnly().bytes())
                .toBytes();
    }

    static Bytes32 leafHash(int version, Bytes script) {
        return Hashes.tagged(
                "TapLeaf", new WireWriter().int8(version).sized(script).toBytes());
    }

    /** The gate's own key, also for a refund, which another key signs. */
    static PublicKey internalKey(Lock lock) {
        return gateOf(lock).map(Lock::key).orElseGet(lock::key);
    }

    static PublicKey outputKey(Lock lock) {
        return internalKey(lock).taprootOutput(root(lock));
    }

    static Optional<Lock.Gate> gateOf(Lock lock) {
        return switch (lock) {
            case Lock.Gate gate -> Optional.of(gate);
            case Lock.Reclaim(Lock.Gate gate) -> Optional.of(gate);
            default -> Optional.empty();
        };
    }

    private static Bytes branches(Lock.Gate gate) {
        ScriptBuilder script = dropped(gate.tag());
        byte[] key = gate.key().compressed().toArray();
        gate.refund()
                .ifPresentOrElse(
                        refund -> waitFor(refund, choose(gate, script).data(key).op(OP_ELSE))
                                .data(refund.key().compressed().toArray())
                                .op(OP_ENDIF),
                        () -> script.data(key));
        return Scripts.build(script.op(OP_CHECKSIG));
    }

    /** Without a refund the leaf only commits to the tag, and nobody can spend by it. */
    private static Bytes leaf(Lock.Gate gate) {
        return gate.refund()
                .map(refund -> Scripts.build(waitFor(refund, dropped(gate.tag()))
                        .data(refund.key().xOnly().toArray())
                        .op(OP_CHECKSIG)))
                .orElseGet(() -> Scripts.data(gate.tag().bytes()));
    }

    // Outside a witness, relays take any true value for the choice, so anybody could change a sweep's size and txid.
    private static ScriptBuilder choose(Lock.Gate gate, ScriptBuilder script) {
        return (gate.form() == Lock.Form.LEGACY ? script.smallNum(1).op(OP_EQUAL) : script).op(OP_IF);
    }

    private static ScriptBuilder dropped(Bytes32 tag) {
        return new ScriptBuilder().data(tag.toArray()).op(OP_DROP);
    }

    private static ScriptBuilder waitFor(RefundPath refund, ScriptBuilder script) {
        return script.number(refund.blocks())
                .op(refund.relative() ? OP_CHECKSEQUENCEVERIFY : OP_CHECKLOCKTIMEVERIFY)
                .op(OP_DROP);
    }
}
