package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.mpc.sharing.Commitment;
import java.util.List;

/** One member's shares of an epoch's keys: the current key first, then the retired ones. It is secret. */
public record KeyRing(List<KeyShare> shares) {
    /** The most keys of an epoch. A large committee has room for fewer: see {@link Succession}. */
    public static final int MAX_KEYS = 128;

    private static final int VERSION = 1;

    /** Refuses anything but one member's shares of all the keys of one sharing, in their order. */
    public KeyRing {
        shares = List.copyOf(shares);
        if (shares.isEmpty() || shares.size() > MAX_KEYS) {
            throw new IllegalArgumentException("a key ring has 1 to " + MAX_KEYS + " shares, not " + shares.size());
        }
        KeyShare first = shares.getFirst();
        Bytes32 hash = Commitment.sharingHash(
                first.context(), shares.stream().map(KeyShare::commitment).toList());
        if (!shares.stream()
                .allMatch(share -> share.sharingHash().equals(hash)
                        && share.context().equals(first.context())
                        && share.index() == first.index())) {
            throw new IllegalArgumentException("a key ring holds one member's shares of all keys of one sharing");
        }
    }

    public static KeyRing decode(Bytes encoded) {
        return Decoder.decode(encoded, VERSION, in -> new KeyRing(in.list(MAX_KEYS, KeyShare::read)));
    }

    /** The secret form, to be encrypted before it is stored. */
    public Bytes encode() {
        return Encoder.version(VERSION).list(shares, KeyShare::write).toBytes();
    }

    /** The group keys. */
    public List<PublicKey> publicKeys() {
        return shares.stream().map(KeyShare::publicKey).toList();
    }

    /** Names the sharing. It is the same at every member, and changes when the same keys are shared anew. */
    public Bytes32 sharingHash() {
        return shares.getFirst().sharingHash();
    }
}
