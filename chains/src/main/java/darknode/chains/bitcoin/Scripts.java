package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.util.List;
import java.util.Optional;
import org.bitcoinj.script.ScriptBuilder;
import org.bitcoinj.script.ScriptChunk;
import org.bitcoinj.script.ScriptOpCodes;

/** The scripts that we write. */
public final class Scripts {
    private static final int MAX_DATA = 80;
    private static final int LARGEST_SMALL_NUMBER = 16;

    private Scripts() {}

    public static Bytes payToKeyHash(Bytes hash) {
        return Bytes.of(ScriptBuilder.createP2PKHOutputScript(hash.toArray()).program());
    }

    public static Bytes payToScriptHash(Bytes hash) {
        return Bytes.of(ScriptBuilder.createP2SHOutputScript(hash.toArray()).program());
    }

    static Bytes payToWitness(int version, Bytes program) {
        return build(new ScriptBuilder().smallNum(version).data(program.toArray()));
    }

    /** The tag only makes the address unique: it is dropped, and the key alone spends. */
    static Bytes tagged(Bytes32 tag, Bytes keyHash) {
        return Bytes.concat(
                build(new ScriptBuilder().data(tag.toArray()).op(ScriptOpCodes.OP_DROP)), payToKeyHash(keyHash));
    }

    // Relays want a single byte from 1 to 16 pushed by its own opcode, which ScriptBuilder.data cannot write.
    static Bytes pushes(List<Bytes> items) {
        ScriptBuilder script = new ScriptBuilder();
        for (Bytes item : items) {
            if (item.size() == 1 && item.get(0) >= 1 && item.get(0) <= LARGEST_SMALL_NUMBER) {
                script.smallNum(item.get(0));
            } else {
                script.data(item.toArray());
            }
        }
        return build(script);
    }

    // Always a plain push: ScriptBuilder.data would turn a single small byte into an opcode.
    public static Bytes data(Bytes data) {
        if (data.size() > MAX_DATA) {
            throw new IllegalArgumentException("an output carries at most 80 bytes of data, not " + data.size());
        }
        ScriptChunk push = new ScriptChunk(Math.min(data.size(), ScriptOpCodes.OP_PUSHDATA1), data.toArray());
        return build(new ScriptBuilder().op(ScriptOpCodes.OP_RETURN).addChunk(push));
    }

    public static Optional<Bytes> dataOf(Bytes script) {
        if (script.size() < 2 || script.get(0) != ScriptOpCodes.OP_RETURN) {
            return Optional.empty();
        }
        int start = Math.min(script.get(1) == ScriptOpCodes.OP_PUSHDATA1 ? 3 : 2, script.size());
        return Optional.of(script.slice(start, script.size()))
                .filter(data -> data.size() <= MAX_DATA && data(data).equals(script));
    }

    static Bytes build(ScriptBuilder script) {
        return Bytes.of(script.build().program());
    }
}
