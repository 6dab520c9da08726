package darknode.mpc.session;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Committee;
import darknode.mpc.sharing.Challenge;
import java.util.List;

/** The members of a session, with their fresh keys. */
public record Roster(Order order, List<Ticket> tickets) {
    public static Roster read(Decoder in) {
        return new Roster(Order.read(in), in.list(Committee.MAX_SIZE, Ticket::read));
    }

    public void write(Encoder out) {
        out.value(order, Order::write).list(tickets, Ticket::write);
    }

    /** The session id. */
    public Bytes32 id() {
        return new Challenge("session").add(this, Roster::write).toHash();
    }

    public List<Integer> members() {
        return tickets.stream().map(Ticket::member).toList();
    }

    public boolean isValid(Committee committee) {
        return tickets.size() >= committee.quorum()
                && committee.areAscendingIndices(members())
                && members().contains(order.handle().coordinator())
                && tickets.stream().allMatch(ticket -> ticket.isValid(committee, order));
    }
}
