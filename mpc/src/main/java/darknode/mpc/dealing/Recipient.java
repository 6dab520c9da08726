package darknode.mpc.dealing;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;

/** A member that receives shares, and the key they are encrypted to. */
public record Recipient(int index, PublicKey key) {
    public static Recipient read(Decoder in) {
        return new Recipient(in.number(Committee.MAX_SIZE), PublicKey.read(in));
    }

    public void write(Encoder out) {
        out.number(index).value(key, PublicKey::write);
    }
}
