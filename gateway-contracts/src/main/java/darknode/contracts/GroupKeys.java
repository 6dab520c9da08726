package darknode.contracts;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import java.util.List;
import java.util.stream.Stream;

/**
 * An epoch's keys as the registry's one list holds them: the ECDSA keys and then, if there are Schnorr keys, the
 * current ECDSA key once more as a separator, followed by those.
 */
record GroupKeys(List<PublicKey> ecdsa, List<PublicKey> schnorr) {
    static GroupKeys split(List<PublicKey> listed) {
        for (int at = 1; at < listed.size() - 1; at++) {
            if (listed.get(at).equals(listed.getFirst())) {
                return new GroupKeys(listed.subList(0, at), listed.subList(at + 1, listed.size()));
            }
        }
        return new GroupKeys(listed, List.of());
    }

    static GroupKeys read(Decoder in) {
        return split(in.list(RegistryLimits.MAX_GROUP_KEYS, PublicKey::read));
    }

    void write(Encoder out) {
        out.list(joined(), PublicKey::write);
    }

    Bytes packed() {
        return PackedKeys.pack(joined());
    }

    private List<PublicKey> joined() {
        if (schnorr.isEmpty()) {
            return ecdsa;
        }
        if (ecdsa.isEmpty()) {
            throw new IllegalArgumentException("an epoch with a Schnorr key needs an ECDSA key too");
        }
        return Stream.of(ecdsa, List.of(ecdsa.getFirst()), schnorr)
                .flatMap(List::stream)
                .toList();
    }
}
