package darknode.mpc;

import darknode.base.Bytes32;
import darknode.base.curve.Scalar;
import java.util.Optional;

/** A digest to be signed under the group key plus {@code tweak} times the generator. */
public record Target(Bytes32 digest, Scalar tweak, Form form) {
    /** The kind of signature. A key of another scheme refuses the target. */
    public sealed interface Form {}

    public record Ecdsa() implements Form {}

    public record Bip340() implements Form {}

    /** BIP340 under the Taproot output key that has the tweaked group key as its internal key. */
    public record Taproot(Optional<Bytes32> scriptRoot) implements Form {}

    /** For an ECDSA signature. */
    public Target(Bytes32 digest, Scalar tweak) {
        this(digest, tweak, new Ecdsa());
    }

    /** For an ECDSA signature under the group key itself. */
    public static Target of(Bytes32 digest) {
        return new Target(digest, Scalar.ZERO);
    }

    /** For a BIP340 signature under the group key itself, as a Taproot script that names the key needs. */
    public static Target schnorr(Bytes32 digest) {
        return new Target(digest, Scalar.ZERO, new Bip340());
    }

    /** For a spend by the key path: a BIP340 signature under the group key's {@code taprootOutput(scriptRoot)}. */
    public static Target taproot(Bytes32 digest, Optional<Bytes32> scriptRoot) {
        return new Target(digest, Scalar.ZERO, new Taproot(scriptRoot));
    }

    public Scheme scheme() {
        return form instanceof Ecdsa ? Scheme.ECDSA : Scheme.SCHNORR;
    }
}
