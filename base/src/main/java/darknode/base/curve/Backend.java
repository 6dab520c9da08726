package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.util.List;
import java.util.Optional;

/**
 * The arithmetic under {@link Scalar} and {@link Point}. Scalars are 32 big-endian bytes below the group order and
 * points are 65 uncompressed bytes, which need no square root to use. Zero and infinity are never passed in.
 */
interface Backend {
    Bytes32 add(Bytes32 left, Bytes32 right);

    Bytes32 multiply(Bytes32 left, Bytes32 right);

    Bytes32 negate(Bytes32 scalar);

    /** Empty if the 33 bytes name no point. */
    Optional<Bytes> decompress(Bytes compressed);

    Bytes base(Bytes32 secret);

    Bytes timesSecret(Bytes point, Bytes32 secret);

    Bytes timesPublic(Bytes point, Bytes32 scalar);

    Bytes negatePoint(Bytes point);

    /** The sum of at least one point; empty if it is infinity. */
    Optional<Bytes> sum(List<Bytes> points);

    /** Signs with the nonce of RFC 6979 and a low s. */
    Signature sign(Bytes32 secret, Bytes32 digest);

    Optional<Bytes> recover(Signature signature, Bytes32 digest);

    /** Signs by BIP340. */
    Signature signSchnorr(Bytes32 secret, Bytes32 digest, Bytes32 auxiliaryRandomness);

    /** Verifies by BIP340. The key is an x coordinate; it, r and s may be any bytes. */
    boolean verifiesSchnorr(Bytes32 key, Bytes32 digest, Signature signature);
}
