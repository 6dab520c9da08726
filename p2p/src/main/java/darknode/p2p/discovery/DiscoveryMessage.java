package darknode.p2p.discovery;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.p2p.PeerNetwork;
import java.util.List;

/** The messages of the discovery protocol. */
sealed interface DiscoveryMessage {
    int PROTOCOL = 240;
    int FORMAT = 1;
    /** Holds a question about the most members there can be, or a full batch of the longest records. */
    int MAX_SIZE = 48 << 10;

    int RECORDS_PER_MESSAGE = 16;

    /** A member, and the sequence number of the record held for it, or 0. The key is only compared, never parsed. */
    record Known(Bytes key, long sequence) {}

    /** Asks for records newer than these. */
    record Ask(List<Known> known) implements DiscoveryMessage {}

    /** An answer, or news. */
    record Records(List<AddressRecord> records) implements DiscoveryMessage {}

    static DiscoveryMessage decode(Bytes message) {
        return Decoder.decode(message, FORMAT, in -> switch (in.u8()) {
            case 1 -> new Ask(in.list(PeerNetwork.MAX_MEMBERS, _ -> new Known(in.raw(PublicKey.SIZE), in.number())));
            case 2 -> new Records(in.list(RECORDS_PER_MESSAGE, AddressRecord::read));
            default -> throw new DecodeException("the kind of discovery message is unknown");
        });
    }

    default Bytes encode() {
        Encoder out = Encoder.version(FORMAT);
        switch (this) {
            case Ask ask ->
                out.u8(1).list(ask.known(), (known, _) -> out.raw(known.key()).number(known.sequence()));
            case Records batch -> out.u8(2).list(batch.records(), AddressRecord::write);
        }
        return out.toBytes();
    }
}
