package darknode.chains.host;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;

/**
 * How far a gateway's events have been read.
 *
 * @param next the first height that is still unread
 * @param previousHash the hash of the block before it; zero before the first read
 * @param burns how many burns lie before it
 * @param mints how many claims and refunds lie before it
 */
public record GatewayCursor(Height next, Bytes32 previousHash, long burns, long mints) {
    /** The cursor of a gateway that was deployed at this height. */
    public static GatewayCursor startingAt(Height deployment) {
        return new GatewayCursor(deployment, Bytes32.ZERO, 0, 0);
    }

    public static GatewayCursor read(Decoder in) {
        return new GatewayCursor(in.height(), in.bytes32(), in.number(), in.number());
    }

    public void write(Encoder out) {
        out.height(next).bytes32(previousHash).number(burns).number(mints);
    }
}
