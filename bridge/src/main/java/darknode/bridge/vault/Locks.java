package darknode.bridge.vault;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.RefundPath;
import java.util.List;
import java.util.function.Function;

/**
 * The stored form of the committee's locks. That of a plain key is the key alone, and no other starts as a key does.
 */
public final class Locks {
    private static final int TAPROOT_KEY = 4;
    private static final int GATE = 5;
    private static final List<Lock.Form> FORMS = List.of(Lock.Form.values());

    private Locks() {}

    public static Lock read(Decoder in) {
        return read(in, PublicKey::new);
    }

    /** Decoding a key is slow, so a caller may remember the committee's. */
    public static Lock read(Decoder in, Function<Bytes, PublicKey> keys) {
        if (in.skip(TAPROOT_KEY)) {
            return new Lock.TaprootKey(keys.apply(in.raw(PublicKey.SIZE)));
        }
        if (in.skip(GATE)) {
            Lock.Form form = FORMS.get(in.number(FORMS.size() - 1));
            return new Lock.Gate(form, in.bytes32(), keys.apply(in.raw(PublicKey.SIZE)), in.optional(RefundPath::read));
        }
        return new Lock.Key(keys.apply(in.raw(PublicKey.SIZE)));
    }

    public static void write(Lock lock, Encoder out) {
        switch (lock) {
            case Lock.Key(PublicKey key) -> out.value(key, PublicKey::write);
            case Lock.TaprootKey(PublicKey key) -> out.u8(TAPROOT_KEY).value(key, PublicKey::write);
            case Lock.Gate gate ->
                out.u8(GATE)
                        .number(FORMS.indexOf(gate.form()))
                        .bytes32(gate.tag())
                        .value(gate.key(), PublicKey::write)
                        .optional(gate.refund(), RefundPath::write);
            case Lock.LegacyKey _, Lock.Tagged _, Lock.Reclaim _ ->
                throw new IllegalArgumentException("this lock is never stored");
        }
    }
}
