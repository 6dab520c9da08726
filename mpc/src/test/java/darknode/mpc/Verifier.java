package darknode.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import java.math.BigInteger;
import java.util.List;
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
            check(groupKey, targets.get(at), signatures.get(at));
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
