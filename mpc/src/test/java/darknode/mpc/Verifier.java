package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.math.ec.ECPoint;

/** Judges signatures with BouncyCastle alone, and so with none of the arithmetic that made them. */
final class Verifier {
    private static final ECDomainParameters CURVE = new ECDomainParameters(CustomNamedCurves.getByName("secp256k1"));
    private static final BigInteger ORDER = CURVE.getN();

    private Verifier() {}

    static void check(PublicKey groupKey, List<Target> targets, List<Signature> signatures) {
        assertThat(signatures).hasSameSizeAs(targets);
        for (int at = 0; at < targets.size(); at++) {
            if (targets.get(at).scheme() == Scheme.ECDSA) {
                check(groupKey, targets.get(at), signatures.get(at));
            } else {
                checkSchnorr(groupKey, targets.get(at), signatures.get(at));
            }
        }
    }

    private static void check(PublicKey groupKey, Target target, Signature signature) {
        ECPoint key = point(groupKey.compressed())
                .add(CURVE.getG().multiply(target.tweak().toBytes32().toNumber()));
        BigInteger r = signature.r().toNumber();
        BigInteger s = signature.s().toNumber();
        ECDSASigner verifier = new ECDSASigner();
        verifier.init(false, new ECPublicKeyParameters(key, CURVE));

        assertThat(verifier.verifySignature(target.digest().toArray(), r, s))
                .as("verifies")
                .isTrue();
        assertThat(s).as("low s").isLessThanOrEqualTo(ORDER.shiftRight(1));
        assertThat(recover(signature, target.digest())).as("recovered key").isEqualTo(key);
    }

    private static void checkSchnorr(PublicKey groupKey, Target target, Signature signature) {
        ECPoint key = evenSum(point(groupKey.compressed()), target.tweak().toBytes32());
        if (target.form() instanceof Target.Taproot(Optional<Bytes32> root)) {
            key = evenSum(
                    key,
                    Hashes.tagged(
                            "TapTweak",
                            Bytes.concat(x(key), root.map(Bytes32::bytes).orElse(Bytes.EMPTY))));
        }
        Bytes32 challenge = Hashes.tagged(
                "BIP0340/challenge",
                Bytes.concat(signature.r().bytes(), x(key), target.digest().bytes()));

        assertThat(signature.oddNonce()).isFalse();
        assertThat(signature.s().toNumber()).isLessThan(ORDER);
        assertThat(CURVE.getG()
                        .multiply(signature.s().toNumber())
                        .subtract(key.multiply(challenge.toNumber().mod(ORDER))))
                .as("nonce point")
                .isEqualTo(withEvenY(signature.r().bytes()));
    }

    private static ECPoint evenSum(ECPoint point, Bytes32 tweak) {
        return withEvenY(x(point.add(CURVE.getG().multiply(tweak.toNumber()))));
    }

    private static ECPoint withEvenY(Bytes x) {
        return point(Bytes.concat(Bytes.fromHex("02"), x));
    }

    private static Bytes x(ECPoint point) {
        return Bytes.of(point.normalize().getAffineXCoord().getEncoded());
    }

    private static ECPoint recover(Signature signature, Bytes32 digest) {
        ECPoint nonce = point(Bytes.fromHex(
                (signature.oddNonce() ? "03" : "02") + signature.r().toHex()));
        return nonce.multiply(signature.s().toNumber())
                .subtract(CURVE.getG().multiply(digest.toNumber().mod(ORDER)))
                .multiply(signature.r().toNumber().modInverse(ORDER));
    }

    private static ECPoint point(Bytes compressed) {
        return CURVE.getCurve().decodePoint(compressed.toArray());
    }
}
