package darknode.mpc.dealing;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.sharing.Share;
import java.util.List;

/** The sender's shares of one dealing, given to a member whose true complaint convicted that dealer. */
public record Opening(DealingId dealing, List<Share> shares) {
    public static Opening read(Decoder in) {
        return new Opening(DealingId.read(in), in.list(Step.MAX_OPERATIONS, Share::read));
    }

    public void write(Encoder out) {
        out.value(dealing, DealingId::write).list(shares, Share::write);
    }
}
