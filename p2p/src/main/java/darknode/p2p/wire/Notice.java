package darknode.p2p.wire;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import java.time.Duration;

/**
 * Sent in place of a TLS ServerHello, so that turning a connection away costs no handshake. Nothing authenticates it.
 *
 * @param listener tells a member that knew only the address whom to make out its pass to
 * @param ban the time left on the ban of the dialler's address; zero if there was only no room
 */
public record Notice(PublicKey listener, Duration ban) {
    /** No TLS record starts with a zero. */
    static final int MARKER = 0;

    static final int SIZE = 2 + Long.BYTES + PublicKey.SIZE;
    private static final int FORMAT = 1;

    public Notice {
        if (ban.isNegative()) {
            throw new DecodeException("the time left on a ban is negative");
        }
    }

    public static Notice decode(Bytes bytes) {
        return Decoder.decode(bytes, in -> {
            if (in.u8() != MARKER || in.u8() != FORMAT) {
                throw new DecodeException("the format of the notice is unknown");
            }
            return new Notice(PublicKey.read(in), Duration.ofMillis(in.sortable()));
        });
    }

    public Bytes encode() {
        return new Encoder()
                .u8(MARKER)
                .u8(FORMAT)
                .value(listener, PublicKey::write)
                .sortable(ban.toMillis())
                .toBytes();
    }
}
