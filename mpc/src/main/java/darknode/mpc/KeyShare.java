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
    private static final int VERSION = 1;

    private final Bytes32 context;
    private final int index;
    private final Commitment commitment;
    private final Scalar value;
    private final PublicKey publicKey;

    /** Refuses a value that is not this member's share under the commitment. */
    public KeyShare(Bytes32 context, int index, Commitment commitment, Scalar value) {
        if (index < 1
                || commitment.constant().isInfinity()
                || !Point.base(value).equals(commitment.at(index))) {
            throw new IllegalArgumentException("the key share does not match its commitment");
        }
        this.context = context;
        this.index = index;
        this.commitment = commitment;
        this.value = value;
        this.publicKey = commitment.constant().toPublicKey();
    }

    public static KeyShare decode(Bytes encoded) {
        return Decoder.decode(
                encoded,
                VERSION,
                in -> new KeyShare(in.bytes32(), in.number(Committee.MAX_SIZE), Commitment.read(in), Scalar.read(in)));
    }

    /** The secret form, to be encrypted before it is stored. */
    public Bytes encode() {
        return Encoder.version(VERSION)
                .bytes32(context)
                .number(index)
                .value(commitment, Commitment::write)
                .value(value, Scalar::write)
                .toBytes();
    }

    /** The group key. */
    public PublicKey publicKey() {
        return publicKey;
    }

    /** Names the sharing. It is the same at every member, and changes when the same key is shared anew. */
    public Bytes32 sharingHash() {
        return commitment.sharingHash(context);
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
