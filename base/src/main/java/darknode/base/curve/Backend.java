package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.util.List;
import java.util.Optional;

/**
 * The arithmetic under {@link Scalar} and {@link Point}. Scalars are 32 big-endian bytes below the group order. A point
 * is an array in the backend's own form, ready for use without parsing; nobody else reads it and nobody changes it.
 * Zero and infinity are never passed in.
 */
interface Backend {
    Bytes32 add(Bytes32 left, Bytes32 right);

    Bytes32 multiply(Bytes32 left, Bytes32 right);

    Bytes32 negate(Bytes32 scalar);

    /** Takes the 33 bytes of SEC 1, or its 65 that start with 4. Empty if they name no point. */
    Optional<byte[]> decode(Bytes encoded);

    /** The 33 or 65 bytes of SEC 1. */
    Bytes encode(byte[] point, boolean compressed);

    byte[] base(Bytes32 secret);

    byte[] timesSecret(byte[] point, Bytes32 secret);

    byte[] timesPublic(byte[] point, Bytes32 scalar);

    byte[] negatePoint(byte[] point);

    /** The sum of at least one point; empty if it is infinity. */
    Optional<byte[]> sum(List<byte[]> points);

    /** Signs with the nonce of RFC 6979 and a low s. */
    Signature sign(Bytes32 secret, Bytes32 digest);

    Optional<byte[]> recover(Signature signature, Bytes32 digest);

    /** Verifies r and a low s, whatever the parity. */
    boolean verifies(byte[] key, Bytes32 digest, Signature signature);

    /** Signs by BIP340. */
    Signature signSchnorr(Bytes32 secret, Bytes32 digest, Bytes32 auxiliaryRandomness);

    /** Verifies by BIP340. The key is an x coordinate; it, r and s may be any bytes. */
    boolean verifiesSchnorr(Bytes32 key, Bytes32 digest, Signature signature);
}
