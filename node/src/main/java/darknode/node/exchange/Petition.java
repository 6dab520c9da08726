package darknode.node.exchange;

import darknode.base.Bytes;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import java.util.List;

/** An encoded motion and operators' approvals of it, as members pass them on. Nothing in it has been checked. */
public record Petition(Bytes motion, List<Approval> approvals) {
    /** A member's number in the sitting committee, and its identity's signature. */
    public record Approval(int member, Signature signature) {}

    public static Petition read(Decoder in) {
        return new Petition(
                in.bytes(in.remaining()),
                in.list(
                        Committee.MAX_SIZE,
                        item -> new Approval(item.number(Committee.MAX_SIZE), Signature.read(item))));
    }

    public void write(Encoder out) {
        out.bytes(motion)
                .list(
                        approvals,
                        (approval, list) ->
                                list.number(approval.member()).value(approval.signature(), Signature::write));
    }
}
