package darknode.mpc.session;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Committee;

/** Addresses a session from the moment it is opened. Signatures bind the session id instead, which needs a roster. */
public record Handle(int coordinator, Bytes32 nonce) {
    public static Handle read(Decoder in) {
        return new Handle(in.number(Committee.MAX_SIZE), in.bytes32());
    }

    public void write(Encoder out) {
        out.number(coordinator).bytes32(nonce);
    }
}
