package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;

/** Arithmetic for platforms without libsecp256k1. It gives the same results, but not in constant time. */
final class BouncyCastleBackend implements Backend {
    private static final ECDomainParameters DOMAIN = new ECDomainParameters(CustomNamedCurves.getByName("secp256k1"));
    private static final BigInteger ORDER = DOMAIN.getN();

    @Override
    public Bytes32 add(Bytes32 left, Bytes32 right) {
        return Bytes32.of(left.toNumber().add(right.toNumber()).mod(ORDER));
    }

    @Override
    public Bytes32 multiply(Bytes32 left, Bytes32 right) {
        return Bytes32.of(left.toNumber().multiply(right.toNumber()).mod(ORDER));
    }

    @Override
    public Bytes32 negate(Bytes32 scalar) {
        return Bytes32.of(ORDER.subtract(scalar.toNumber()));
    }

    @Override
    public Optional<byte[]> decode(Bytes encoded) {
        try {
            return Optional.of(store(load(encoded.toArray())));
        } catch (IllegalArgumentException offCurve) {
            return Optional.empty();
        }
    }

    @Override
    public Bytes encode(byte[] point, boolean compressed) {
        return Bytes.of(load(point).getEncoded(compressed));
    }

    @Override
    public byte[] base(Bytes32 secret) {
        return store(new FixedPointCombMultiplier().multiply(DOMAIN.getG(), secret.toNumber()));
    }

    @Override
    public byte[] timesSecret(byte[] point, Bytes32 secret) {
        return timesPublic(point, secret);
    }

    @Override
    public byte[] timesPublic(byte[] point, Bytes32 scalar) {
        return store(load(point).multiply(scalar.toNumber()));
    }

    @Override
    public byte[] negatePoint(byte[] point) {
        return store(load(point).negate());
    }

    @Override
    public Optional<byte[]> sum(List<byte[]> points) {
        return points.stream()
                .map(BouncyCastleBackend::load)
                .reduce(ECPoint::add)
                .flatMap(BouncyCastleBackend::finite);
    }

    @Override
    public Signature sign(Bytes32 secret, Bytes32 digest) {
        ECDSASigner signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
        signer.init(true, new ECPrivateKeyParameters(secret.toNumber(), DOMAIN));
        BigInteger[] pair = signer.generateSignature(digest.toArray());
        Bytes32 r = Bytes32.of(pair[0]);
        Bytes32 s = Bytes32.of(pair[1].min(ORDER.subtract(pair[1])));
        Signature even = new Signature(r, s, false);
        return recovers(base(secret), digest, even) ? even : new Signature(r, s, true);
    }

    @Override
    public Optional<byte[]> recover(Signature signature, Bytes32 digest) {
        BigInteger r = signature.r().toNumber();
        BigInteger s = signature.s().toNumber();
        if (r.min(s).signum() == 0 || r.max(s).compareTo(ORDER) >= 0) {
            return Optional.empty();
        }
        BigInteger inverse = r.modInverse(ORDER);
        BigInteger ofGenerator = digest.toNumber().negate().multiply(inverse).mod(ORDER);
        BigInteger ofNonce = s.multiply(inverse).mod(ORDER);
        return decode(Point.compress(signature.r(), signature.oddNonce()))
                .map(nonce -> ECAlgorithms.sumOfTwoMultiplies(DOMAIN.getG(), ofGenerator, load(nonce), ofNonce))
                .flatMap(BouncyCastleBackend::finite);
    }

    @Override
    public boolean verifies(byte[] key, Bytes32 digest, Signature signature) {
        return !Scalar.isHigh(signature.s())
                && (recovers(key, digest, signature)
                        || recovers(key, digest, new Signature(signature.r(), signature.s(), !signature.oddNonce())));
    }

    @Override
    public Signature signSchnorr(Bytes32 secret, Bytes32 digest, Bytes32 auxiliaryRandomness) {
        ECPoint key = load(base(secret));
        BigInteger evenSecret = (hasOddY(key) ? negate(secret) : secret).toNumber();
        Bytes32 masked = Bytes32.of(evenSecret.xor(
                Hashes.tagged("BIP0340/aux", auxiliaryRandomness.bytes()).toNumber()));
        Bytes32 hash = Hashes.tagged("BIP0340/nonce", Bytes.concat(masked.bytes(), x(key).bytes(), digest.bytes()));
        Bytes32 nonce = Bytes32.of(hash.toNumber().mod(ORDER));
        ECPoint point = load(base(nonce));
        Bytes32 product = multiply(Schnorr.challenge(x(point), x(key), digest).toBytes32(), Bytes32.of(evenSecret));
        return new Signature(x(point), add(hasOddY(point) ? negate(nonce) : nonce, product), false);
    }

    @Override
    public boolean verifiesSchnorr(Bytes32 key, Bytes32 digest, Signature signature) {
        BigInteger s = signature.s().toNumber();
        if (s.compareTo(ORDER) >= 0) {
            return false;
        }
        BigInteger ofKey = Schnorr.challenge(signature.r(), key, digest)
                .negate()
                .toBytes32()
                .toNumber();
        return decode(Point.compress(key, false))
                .map(point -> ECAlgorithms.sumOfTwoMultiplies(DOMAIN.getG(), s, load(point), ofKey))
                .flatMap(BouncyCastleBackend::finite)
                .map(BouncyCastleBackend::load)
                .filter(nonce -> !hasOddY(nonce) && x(nonce).equals(signature.r()))
                .isPresent();
    }

    private boolean recovers(byte[] key, Bytes32 digest, Signature signature) {
        return recover(signature, digest)
                .filter(signer -> Arrays.equals(signer, key))
                .isPresent();
    }

    private static Bytes32 x(ECPoint point) {
        return Bytes32.of(point.getAffineXCoord().getEncoded());
    }

    private static boolean hasOddY(ECPoint point) {
        return point.getAffineYCoord().testBitZero();
    }

    private static ECPoint load(byte[] point) {
        return DOMAIN.getCurve().decodePoint(point);
    }

    private static byte[] store(ECPoint point) {
        return point.getEncoded(false);
    }

    private static Optional<byte[]> finite(ECPoint point) {
        return point.isInfinity() ? Optional.empty() : Optional.of(store(point));
    }
}
