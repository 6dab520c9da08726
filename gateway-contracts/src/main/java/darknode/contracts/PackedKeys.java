package darknode.contracts;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.curve.PublicKey;
import java.util.List;
import java.util.stream.Stream;

/** A list of keys as the registry holds it: their compressed forms, end to end. */
final class PackedKeys {
    private PackedKeys() {}

    static Bytes pack(List<PublicKey> keys) {
        return Bytes.concat(keys.stream().map(PublicKey::compressed).toArray(Bytes[]::new));
    }

    static List<PublicKey> unpack(Bytes packed) {
        return Decoder.decode(
                packed,
                in -> Stream.generate(() -> PublicKey.read(in))
                        .limit(packed.size() / PublicKey.SIZE)
                        .toList());
    }
}
