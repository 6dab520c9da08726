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
final class WireWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    WireWriter int32(int value) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            out.write(value >>> shift);
        }
        return this;
    }

    WireWriter int64(long value) {
        return int32((int) value).int32((int) (value >>> Integer.SIZE));
    }

    WireWriter count(int count) {
        out.writeBytes(VarInt.of(count).serialize());
        return this;
    }

    WireWriter raw(Bytes bytes) {
        out.writeBytes(bytes.toArray());
        return this;
    }

    WireWriter sized(Bytes bytes) {
        return count(bytes.size()).raw(bytes);
    }

    WireWriter outpoint(Outpoint outpoint) {
        return raw(outpoint.txid().bytes().reversed()).int32(outpoint.index());
    }

    WireWriter output(Output output) {
        return int64(output.value().toLong()).sized(output.script());
    }

    /** The items one after another, without a count. */
    <T> WireWriter each(List<T> items, BiConsumer<WireWriter, T> writer) {
        items.forEach(item -> writer.accept(this, item));
        return this;
    }

    <T> WireWriter list(List<T> items, BiConsumer<WireWriter, T> writer) {
        return count(items.size()).each(items, writer);
    }

    Bytes toBytes() {
        return Bytes.of(out.toByteArray());
    }

    /** SHA-256 applied twice, in the order in which it is signed. */
    Bytes32 digest() {
        return Hashes.sha256(Hashes.sha256(toBytes()).bytes());
    }
}
