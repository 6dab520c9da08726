package darknode.node.ledger;

import darknode.base.Decoder;
import darknode.base.Encoder;

/**
 * Why a member endorses nothing for an asset until its operator resumes it.
 *
 * @param rescan whether the ledger holds blocks that are gone, so that resuming must read the chains again
 */
public record Halt(String reason, boolean rescan) {
    static Halt read(Decoder in) {
        return new Halt(in.text(in.remaining()), in.flag());
    }

    void write(Encoder out) {
        out.text(reason).flag(rescan);
    }
}
