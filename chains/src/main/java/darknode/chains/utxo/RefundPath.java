package darknode.chains.utxo;

import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.base.curve.PublicKey;

/**
 * Who may take a deposit back, and from when.
 *
 * @param relative whether the blocks count from the deposit's block (BIP112), or are a height (BIP65)
 */
public record RefundPath(PublicKey key, boolean relative, int blocks) {
    /** The most that a sequence number holds. */
    public static final int MAX_RELATIVE = 0xffff;
    /** A larger lock time means a date. */
    public static final int MAX_HEIGHT = 499_999_999;

    public RefundPath {
        int most = relative ? MAX_RELATIVE : MAX_HEIGHT;
        if (blocks < 1 || blocks > most) {
            throw new DecodeException("a refund's " + (relative ? "delay" : "height") + " lies between 1 and " + most);
        }
    }

    public static RefundPath read(Decoder in) {
        return new RefundPath(PublicKey.read(in), in.flag(), in.number(MAX_HEIGHT));
    }

    public void write(Encoder out) {
        out.value(key, PublicKey::write).flag(relative).number(blocks);
    }

    /** The first block that can hold the refund of a deposit that was mined at this height. */
    public Height opensAt(Height mined) {
        return relative ? mined.plus(blocks) : new Height(blocks + 1L);
    }
}
