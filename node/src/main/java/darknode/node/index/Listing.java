package darknode.node.index;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.renvm.EventId;

/**
 * A transfer under one of its hashes.
 *
 * @param number its place in the order in which this node found transfers
 * @param spelling the recipient as the hashed transaction writes it
 */
public record Listing(long number, EventId event, String spelling) {
    static Listing read(Decoder in) {
        return new Listing(in.number(), EventId.read(in), in.text(in.remaining()));
    }

    void write(Encoder out) {
        out.number(number).value(event, EventId::write).text(spelling);
    }
}
