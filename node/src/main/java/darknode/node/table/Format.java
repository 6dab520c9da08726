package darknode.node.table;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.curve.Signature;
import darknode.bridge.burn.BurnId;
import darknode.chains.utxo.Outpoint;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** How a key or a value is stored. */
public record Format<T>(BiConsumer<T, Encoder> writer, Function<Decoder, T> reader) {
    public static final Format<Bytes> BYTES =
            new Format<>((value, out) -> out.bytes(value), in -> in.bytes(in.remaining()));
    public static final Format<Bytes32> HASH = new Format<>((value, out) -> out.bytes32(value), Decoder::bytes32);
    public static final Format<Amount> AMOUNT = new Format<>((value, out) -> out.amount(value), Decoder::amount);
    public static final Format<Height> HEIGHT = new Format<>((value, out) -> out.height(value), Decoder::height);
    public static final Format<Long> NUMBER = new Format<>((value, out) -> out.sortable(value), Decoder::sortable);
    public static final Format<Boolean> FLAG = new Format<>((value, out) -> out.flag(value), Decoder::flag);
    public static final Format<Outpoint> OUTPOINT = new Format<>(Outpoint::write, Outpoint::read);
    public static final Format<BurnId> BURN_ID = new Format<>(BurnId::write, BurnId::read);
    public static final Format<Signature> SIGNATURE = new Format<>(Signature::write, Signature::read);
}
