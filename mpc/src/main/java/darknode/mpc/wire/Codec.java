package darknode.mpc.wire;

import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Writes a value after a byte for its kind. Kinds are numbered in the order they are added: only ever append. */
public final class Codec<T extends Message> {
    private final List<Class<? extends T>> types;
    private final List<Function<Decoder, ? extends T>> readers;

    private Codec(List<Class<? extends T>> types, List<Function<Decoder, ? extends T>> readers) {
        this.types = types;
        this.readers = readers;
    }

    public static <T extends Message> Codec<T> empty() {
        return new Codec<>(List.of(), List.of());
    }

    public <K extends T> Codec<T> with(Class<K> type, Function<Decoder, K> reader) {
        Codec<T> longer = new Codec<>(new ArrayList<>(types), new ArrayList<>(readers));
        longer.types.add(type);
        longer.readers.add(reader);
        return longer;
    }

    public T read(Decoder in) {
        int kind = in.u8();
        if (kind >= readers.size()) {
            throw new DecodeException("kind " + kind + " is unknown");
        }
        return readers.get(kind).apply(in);
    }

    public void write(T value, Encoder out) {
        value.write(out.u8(types.indexOf(value.getClass())));
    }
}
