package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.BiConsumer;
import org.bitcoinj.base.VarInt;

/** Writes Bitcoin's serialisation. */
public final class WireWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public WireWriter int8(int value) {
        out.write(value);
        return this;
    }

    public WireWriter int32(int value) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            out.write(value >>> shift);
        }
        return this;
    }

    public WireWriter int64(long value) {
        return int32((int) value).int32((int) (value >>> Integer.SIZE));
    }

    public WireWriter count(long count) {
        out.writeBytes(VarInt.of(count).serialize());
        return this;
    }

    public WireWriter raw(Bytes bytes) {
        out.writeBytes(bytes.toArray());
        return this;
    }

    public WireWriter sized(Bytes bytes) {
        return count(bytes.size()).raw(bytes);
    }

    public WireWriter outpoint(Outpoint outpoint) {
        return raw(outpoint.txid().bytes().reversed()).int32(outpoint.index());
    }

    public WireWriter output(Output output) {
        return int64(output.value().toLong()).sized(output.script());
    }

    /** The items one after another, without a count. */
    public <T> WireWriter each(List<T> items, BiConsumer<WireWriter, T> writer) {
        items.forEach(item -> writer.accept(this, item));
        return this;
    }

    public <T> WireWriter list(List<T> items, BiConsumer<WireWriter, T> writer) {
        return count(items.size()).each(items, writer);
    }

    public Bytes toBytes() {
        return Bytes.of(out.toByteArray());
    }

    /** SHA-256 applied twice, in the order in which it is signed. */
    Bytes32 digest() {
        return Hashes.sha256(Hashes.sha256(toBytes()).bytes());
    }
}
