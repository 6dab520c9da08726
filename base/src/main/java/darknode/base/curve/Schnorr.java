package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Hashes;
import java.util.Optional;

/** The hashes of BIP340 and BIP341, for those who make a signature without holding its key whole. */
public final class Schnorr {
    private Schnorr() {}

    /** The number that a signature multiplies the secret by. The nonce and the key are x coordinates. */
    public static Scalar challenge(Bytes32 nonce, Bytes32 key, Bytes32 digest) {
        return Scalar.reduce(
                Hashes.tagged("BIP0340/challenge", Bytes.concat(nonce.bytes(), key.bytes(), digest.bytes()))
                        .bytes());
    }

    /** What Taproot adds to an internal key, once its y is even, to commit to a script tree or to there being none. */
    public static Scalar taprootTweak(PublicKey internal, Optional<Bytes32> scriptRoot) {
        Bytes root = scriptRoot.map(Bytes32::bytes).orElse(Bytes.EMPTY);
        Bytes32 hash = Hashes.tagged("TapTweak", Bytes.concat(internal.xOnly().bytes(), root));
        return Decoder.decode(hash.bytes(), Scalar::read);
    }
}
