package darknode.mpc.session;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import darknode.mpc.sharing.Challenge;

/** A member's fresh key for one session, signed with its identity. */
public record Ticket(int member, PublicKey key, Signature signature) {
    public static Ticket issue(Self self, Order order, PublicKey key) {
        return new Ticket(self.index(), key, self.identity().sign(statement(order, self.index(), key)));
    }

    public static Ticket read(Decoder in) {
        return new Ticket(in.number(Committee.MAX_SIZE), PublicKey.read(in), Signature.read(in));
    }

    public void write(Encoder out) {
        out.number(member).value(key, PublicKey::write).value(signature, Signature::write);
    }

    boolean isValid(Committee committee, Order order) {
        return committee.hasIndex(member)
                && committee.member(member).verifies(statement(order, member, key), signature);
    }

    private static Bytes32 statement(Order order, int member, PublicKey key) {
        return new Challenge("ticket")
                .add(order, Order::write)
                .add(member)
                .add(key.compressed())
                .toHash();
    }
}
