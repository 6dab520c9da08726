package darknode.p2p.gossip;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;

/** The messages of the gossip protocol. */
sealed interface GossipMessage {
    int PROTOCOL = 241;
    int FORMAT = 1;
    /** The most that a message adds to its content. */
    int OVERHEAD = 64;

    /** The sender has validated and stored this item. */
    record Announce(Bytes32 id) implements GossipMessage {}

    /** Asks for an item. */
    record Pull(Bytes32 id) implements GossipMessage {}

    /** Answers a pull. It carries no id: the receiver hashes it. */
    record Content(Bytes content) implements GossipMessage {}

    /** Answers a pull for an item that the sender does not have. */
    record Missing(Bytes32 id) implements GossipMessage {}

    static GossipMessage decode(Bytes message) {
        return Decoder.decode(message, FORMAT, in -> switch (in.u8()) {
            case 1 -> new Announce(in.bytes32());
            case 2 -> new Pull(in.bytes32());
            case 3 -> new Content(in.raw(in.remaining()));
            case 4 -> new Missing(in.bytes32());
            default -> throw new DecodeException("the kind of gossip message is unknown");
        });
    }

    default Bytes encode() {
        Encoder out = Encoder.version(FORMAT);
        switch (this) {
            case Announce(Bytes32 id) -> out.u8(1).bytes32(id);
            case Pull(Bytes32 id) -> out.u8(2).bytes32(id);
            case Content(Bytes content) -> out.u8(3).raw(content);
            case Missing(Bytes32 id) -> out.u8(4).bytes32(id);
        }
        return out.toBytes();
    }
}
