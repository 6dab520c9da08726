package darknode.mpc.keygen;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.dealing.Complaint;
import darknode.mpc.dealing.Opening;
import darknode.mpc.wire.Codec;
import darknode.mpc.wire.Message;
import java.util.List;

/** The messages about finished sharings. With them travels the {@link KeyRecord} itself. */
public sealed interface Gossip extends Message {
    Codec<Message> CODEC = Codec.empty()
            .with(Holding.class, in -> new Holding(in.list(Archive.MAX_SHARINGS, Decoder::bytes32)))
            .with(Want.class, in -> new Want(in.bytes32()))
            .with(KeyRecord.class, KeyRecord::read)
            .with(Complain.class, in -> new Complain(in.bytes32(), Complaint.read(in)))
            .with(Answer.class, in -> new Answer(in.bytes32(), Opening.read(in)))
            .with(Adopted.class, in -> new Adopted(in.bytes32()));

    /** The sharings that the sender holds. Sent regularly until one is adopted, so it also shows who is up. */
    record Holding(List<Bytes32> sharings) implements Gossip {
        @Override
        public void write(Encoder out) {
            out.list(sharings, (hash, list) -> list.bytes32(hash));
        }
    }

    /** The reply to {@link Holding} of a member that has stopped sending its own. It is a hint, never obeyed. */
    record Adopted(Bytes32 sharing) implements Gossip {
        @Override
        public void write(Encoder out) {
            out.bytes32(sharing);
        }
    }

    record Want(Bytes32 sharing) implements Gossip {
        @Override
        public void write(Encoder out) {
            out.bytes32(sharing);
        }
    }

    record Complain(Bytes32 sharing, Complaint complaint) implements Gossip {
        @Override
        public void write(Encoder out) {
            out.bytes32(sharing).value(complaint, Complaint::write);
        }
    }

    record Answer(Bytes32 sharing, Opening opening) implements Gossip {
        @Override
        public void write(Encoder out) {
            out.bytes32(sharing).value(opening, Opening::write);
        }
    }
}
