package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.mpc.sharing.Commitment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One member's shares of an epoch's keys: the ECDSA keys and then the Schnorr keys, each with the current one in front
 * of the retired ones. A network that is older than its Schnorr keys has none until it rotates. It is secret.
 */
public record KeyRing(List<KeyShare> shares) {
    /**
     * The most keys of an epoch, of both schemes together. A large committee has room for fewer: see
     * {@link Succession}.
     */
    public static final int MAX_KEYS = 128;

    private static final int ECDSA_VERSION = 1;
    private static final int VERSION = 2;

    /** Refuses anything but one member's shares of all the keys of one sharing, in their order. */
    public KeyRing {
        shares = List.copyOf(shares);
        if (shares.isEmpty() || shares.size() > MAX_KEYS) {
            throw new IllegalArgumentException("a key ring has 1 to " + MAX_KEYS + " shares, not " + shares.size());
        }
        KeyShare first = shares.getFirst();
        List<Scheme> schemes = shares.stream().map(KeyShare::scheme).toList();
        Bytes32 hash = Commitment.sharingHash(
                first.context(),
                shares.stream().map(KeyShare::commitment).toList(),
                Collections.frequency(schemes, Scheme.SCHNORR));
        if (!schemes.equals(schemes.stream().sorted().toList())
                || !shares.stream()
                        .allMatch(share -> share.sharingHash().equals(hash)
                                && share.context().equals(first.context())
                                && share.index() == first.index())) {
            throw new IllegalArgumentException("a key ring holds one member's shares of all keys of one sharing");
        }
    }

    public static KeyRing decode(Bytes encoded) {
        return Decoder.decode(encoded, in -> {
            int version = in.versionUpTo(VERSION);
            List<KeyShare> shares = new ArrayList<>(in.list(MAX_KEYS, each -> KeyShare.read(Scheme.ECDSA, each)));
            if (version > ECDSA_VERSION) {
                shares.addAll(in.list(MAX_KEYS, each -> KeyShare.read(Scheme.SCHNORR, each)));
            }
            return new KeyRing(shares);
        });
    }

    /** The secret form, to be encrypted before it is stored. Without a Schnorr key, earlier releases can read it. */
    public Bytes encode() {
        List<KeyShare> schnorr = shares(Scheme.SCHNORR);
        return schnorr.isEmpty()
                ? Encoder.version(ECDSA_VERSION).list(shares, KeyShare::write).toBytes()
                : Encoder.version(VERSION)
                        .list(shares(Scheme.ECDSA), KeyShare::write)
                        .list(schnorr, KeyShare::write)
                        .toBytes();
    }

    public List<KeyShare> shares(Scheme scheme) {
        return shares.stream().filter(share -> share.scheme() == scheme).toList();
    }

    /** The group keys of both schemes. */
    public List<PublicKey> publicKeys() {
        return shares.stream().map(KeyShare::publicKey).toList();
    }

    /** The group keys of one scheme, the current one first. */
    public List<PublicKey> publicKeys(Scheme scheme) {
        return shares(scheme).stream().map(KeyShare::publicKey).toList();
    }

    /** Names the sharing. It is the same at every member, and changes when the same keys are shared anew. */
    public Bytes32 sharingHash() {
        return shares.getFirst().sharingHash();
    }
}
