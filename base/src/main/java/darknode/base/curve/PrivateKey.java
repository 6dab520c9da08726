package darknode.base.curve;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** A key that one party holds whole, such as a node's identity. */
public final class PrivateKey {
    private final Scalar scalar;
    private final PublicKey publicKey;

    private PrivateKey(Scalar scalar) {
        if (scalar.isZero()) {
            throw new DecodeException("a private key cannot be zero");
        }
        this.scalar = scalar;
        this.publicKey = Point.base(scalar).toPublicKey();
    }

    public static PrivateKey random(RandomGenerator random) {
        return new PrivateKey(Scalar.random(random));
    }

    /** Refuses zero and anything from the group order up. */
    public static PrivateKey of(Bytes32 secret) {
        return new PrivateKey(Decoder.decode(secret.bytes(), Scalar::read));
    }

    public PublicKey publicKey() {
        return publicKey;
    }

    /** Signs deterministically (RFC 6979), with a low s. */
    public Signature sign(Bytes32 digest) {
        return Curve.BACKEND.sign(toBytes32(), digest);
    }

    /** Signs by BIP340. Fresh randomness guards against side channels; any value gives a safe signature. */
    public Signature signSchnorr(Bytes32 digest, Bytes32 auxiliaryRandomness) {
        return Curve.BACKEND.signSchnorr(toBytes32(), digest, auxiliaryRandomness);
    }

    /** The key that signs for {@link PublicKey#taprootOutput}. */
    public PrivateKey taprootOutput(Optional<Bytes32> scriptRoot) {
        Scalar even = Point.of(publicKey).hasOddY() ? scalar.negate() : scalar;
        return new PrivateKey(even.plus(Schnorr.taprootTweak(publicKey, scriptRoot)));
    }

    public Scalar scalar() {
        return scalar;
    }

    public Bytes32 toBytes32() {
        return scalar.toBytes32();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PrivateKey that && scalar.equals(that.scalar);
    }

    @Override
    public int hashCode() {
        return publicKey.hashCode();
    }

    @Override
    public String toString() {
        return "PrivateKey[for " + publicKey + "]";
    }
}
