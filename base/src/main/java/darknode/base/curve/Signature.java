package darknode.base.curve;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERSequence;

/**
 * An ECDSA signature, with the parity of its nonce point so that the key can be recovered; or a BIP340 signature, whose
 * nonce point is always even.
 */
public record Signature(Bytes32 r, Bytes32 s, boolean oddNonce) {
    public static final int SIZE = 65;

    private static final int EVEN_NONCE = 27;

    public static Signature read(Decoder in) {
        Bytes32 r = in.bytes32();
        Bytes32 s = in.bytes32();
        int v = in.u8();
        if (v != EVEN_NONCE && v != EVEN_NONCE + 1) {
            throw new DecodeException("a signature ends in 27 or 28, not " + v);
        }
        return new Signature(r, s, v != EVEN_NONCE);
    }

    public void write(Encoder out) {
        out.bytes32(r).bytes32(s).u8(oddNonce ? EVEN_NONCE + 1 : EVEN_NONCE);
    }

    /** {@code r | s | v}, as EVM contracts take it. */
    public Bytes toBytes() {
        return new Encoder().value(this, Signature::write).toBytes();
    }

    /** {@code r | s}, as Taproot takes a BIP340 signature. */
    public Bytes toSchnorr() {
        return Bytes.concat(r.bytes(), s.bytes());
    }

    /** Strict DER, as Bitcoin scripts take it before the hash type. */
    public Bytes toDer() {
        try {
            return Bytes.of(new DERSequence(new ASN1Integer(r.toNumber()), new ASN1Integer(s.toNumber())).getEncoded());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The key that signed, if any. Like the EVM's ecrecover and unlike {@link PublicKey#verifies}, takes a high s. */
    public Optional<PublicKey> recover(Bytes32 digest) {
        return Curve.BACKEND.recover(this, digest).map(point -> new Point(point).toPublicKey());
    }
}
