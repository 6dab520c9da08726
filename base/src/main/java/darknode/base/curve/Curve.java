package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.util.Objects;
import org.slf4j.LoggerFactory;

/** The constants of secp256k1, and the backend that this platform offers. */
final class Curve {
    static final Bytes32 ORDER = Bytes32.fromHex("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141");
    static final Bytes GENERATOR = Bytes.fromHex("0479be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798"
            + "483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8");
    static final Backend BACKEND = choose();

    private Curve() {}

    private static Backend choose() {
        try {
            return new NativeBackend();
        } catch (LinkageError e) {
            Throwable reason = Objects.requireNonNullElse(e.getCause(), e);
            LoggerFactory.getLogger(Curve.class)
                    .warn(
                            "libsecp256k1 could not be loaded ({}). Using BouncyCastle, which is slower and not"
                                    + " constant time: do not hold real funds on this machine.",
                            reason.getMessage());
            return new BouncyCastleBackend();
        }
    }
}
