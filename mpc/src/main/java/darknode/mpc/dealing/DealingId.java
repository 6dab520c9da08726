package darknode.mpc.dealing;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Committee;

/** Names a dealing by its dealer and the hash of its whole body. */
public record DealingId(int dealer, Bytes32 hash) {
    public static DealingId read(Decoder in) {
        return new DealingId(in.number(Committee.MAX_SIZE), in.bytes32());
    }

    public void write(Encoder out) {
        out.number(dealer).bytes32(hash);
    }

    /** What a member signs to say that its shares in this dealing are good. */
    public Bytes32 support(Step step) {
        return step.challenge("support", dealer).add(hash).toHash();
    }
}
