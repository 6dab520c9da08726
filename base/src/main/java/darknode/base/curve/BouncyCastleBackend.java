package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import java.math.BigInteger;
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
    public Optional<Bytes> decompress(Bytes compressed) {
        try {
            return Optional.of(encode(decode(compressed)));
        } catch (IllegalArgumentException offCurve) {
            return Optional.empty();
        }
    }

    @Override
    public Bytes base(Bytes32 secret) {
        return encode(new FixedPointCombMultiplier().multiply(DOMAIN.getG(), secret.toNumber()));
    }

    @Override
    public Bytes timesSecret(Bytes point, Bytes32 secret) {
        return timesPublic(point, secret);
    }

    @Override
    public Bytes timesPublic(Bytes point, Bytes32 scalar) {
        return encode(decode(point).multiply(scalar.toNumber()));
    }

    @Override
    public Bytes negatePoint(Bytes point) {
        return encode(decode(point).negate());
    }

    @Override
    public Optional<Bytes> sum(List<Bytes> points) {
        return points.stream()
                .map(BouncyCastleBackend::decode)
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
        return recover(even, digest).equals(Optional.of(base(secret))) ? even : new Signature(r, s, true);
    }

    @Override
    public Optional<Bytes> recover(Signature signature, Bytes32 digest) {
        BigInteger r = signature.r().toNumber();
        BigInteger s = signature.s().toNumber();
        if (r.min(s).signum() == 0 || r.max(s).compareTo(ORDER) >= 0) {
            return Optional.empty();
        }
        BigInteger inverse = r.modInverse(ORDER);
        BigInteger ofGenerator = digest.toNumber().negate().multiply(inverse).mod(ORDER);
        BigInteger ofNonce = s.multiply(inverse).mod(ORDER);
        return decompress(Point.compress(signature.r(), signature.oddNonce()))
                .map(nonce -> ECAlgorithms.sumOfTwoMultiplies(DOMAIN.getG(), ofGenerator, decode(nonce), ofNonce))
                .flatMap(BouncyCastleBackend::finite);
    }

    @Override
    public Signature signSchnorr(Bytes32 secret, Bytes32 digest, Bytes32 auxiliaryRandomness) {
        Point key = new Point(base(secret));
        BigInteger evenSecret = (key.hasOddY() ? negate(secret) : secret).toNumber();
        Bytes32 masked = Bytes32.of(evenSecret.xor(
                Hashes.tagged("BIP0340/aux", auxiliaryRandomness.bytes()).toNumber()));
        Bytes32 hash = Hashes.tagged(
                "BIP0340/nonce", Bytes.concat(masked.bytes(), key.x().bytes(), digest.bytes()));
        Bytes32 nonce = Bytes32.of(hash.toNumber().mod(ORDER));
        Point point = new Point(base(nonce));
        Bytes32 product = multiply(Schnorr.challenge(point.x(), key.x(), digest).toBytes32(), Bytes32.of(evenSecret));
        return new Signature(point.x(), add(point.hasOddY() ? negate(nonce) : nonce, product), false);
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
        return decompress(Point.compress(key, false))
                .map(point -> ECAlgorithms.sumOfTwoMultiplies(DOMAIN.getG(), s, decode(point), ofKey))
                .flatMap(BouncyCastleBackend::finite)
                .map(Point::new)
                .filter(nonce -> !nonce.hasOddY() && nonce.x().equals(signature.r()))
                .isPresent();
    }

    private static ECPoint decode(Bytes point) {
        return DOMAIN.getCurve().decodePoint(point.toArray());
    }

    private static Bytes encode(ECPoint point) {
        return Bytes.of(point.getEncoded(false));
    }

    private static Optional<Bytes> finite(ECPoint point) {
        return point.isInfinity() ? Optional.empty() : Optional.of(encode(point));
    }
}
