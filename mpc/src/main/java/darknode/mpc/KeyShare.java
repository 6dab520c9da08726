package darknode.mpc;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.mpc.sharing.Combination;
import darknode.mpc.sharing.Commitment;
import darknode.mpc.sharing.Share;
import darknode.mpc.sharing.Sharing;

/** One member's share of a group key, with the public commitment to all shares. It is secret. */
public final class KeyShare {
    // The first version had no other scheme, so it is the one for ECDSA.
    private static final int ECDSA_VERSION = 1;
    private static final int SCHNORR_VERSION = 2;

    private final Scheme scheme;
    private final Bytes32 context;
    private final Bytes32 sharingHash;
    private final int index;
    private final Commitment commitment;
    private final Scalar value;
    private final PublicKey publicKey;

    /** Refuses a value that is not this member's share under the commitment. */
    public KeyShare(
            Scheme scheme, Bytes32 context, Bytes32 sharingHash, int index, Commitment commitment, Scalar value) {
        if (index < 1
                || commitment.constant().isInfinity()
                || !Point.base(value).equals(commitment.at(index))) {
            throw new IllegalArgumentException("the key share does not match its commitment");
        }
        this.scheme = scheme;
        this.context = context;
        this.sharingHash = sharingHash;
        this.index = index;
        this.commitment = commitment;
        this.value = value;
        this.publicKey = commitment.constant().toPublicKey();
    }

    public static KeyShare decode(Bytes encoded) {
        return Decoder.decode(
                encoded,
                in -> read(in.versionUpTo(SCHNORR_VERSION) == ECDSA_VERSION ? Scheme.ECDSA : Scheme.SCHNORR, in));
    }

    /** The secret form, to be encrypted before it is stored. */
    public Bytes encode() {
        return Encoder.version(scheme == Scheme.ECDSA ? ECDSA_VERSION : SCHNORR_VERSION)
                .value(this, KeyShare::write)
                .toBytes();
    }

    public Scheme scheme() {
        return scheme;
    }

    /** The group key. */
    public PublicKey publicKey() {
        return publicKey;
    }

    /** The {@link KeyRing#sharingHash} of the ring that this share is part of, so the same for all of its keys. */
    public Bytes32 sharingHash() {
        return sharingHash;
    }

    static KeyShare read(Scheme scheme, Decoder in) {
        return new KeyShare(
                scheme,
                in.bytes32(),
                in.bytes32(),
                in.number(Committee.MAX_SIZE),
                Commitment.read(in),
                Scalar.read(in));
    }

    void write(Encoder out) {
        out.bytes32(context)
                .bytes32(sharingHash)
                .number(index)
                .value(commitment, Commitment::write)
                .value(value, Scalar::write);
    }

    Bytes32 context() {
        return context;
    }

    int index() {
        return index;
    }

    Commitment commitment() {
        return commitment;
    }

    boolean belongsTo(Context expected, PublicKey member) {
        return context.equals(expected.hash())
                && index == expected.committee().index(member)
                && commitment.threshold() == expected.committee().faults() + 1;
    }

    Sharing sharing() {
        return new Sharing(Combination.of(commitment), Share.open(value));
    }

    @Override
    public String toString() {
        return "share " + index + " of " + publicKey;
    }
}
