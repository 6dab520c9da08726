package darknode.p2p.gossip;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import java.util.List;

/** The messages of the anti-entropy protocol: one question and its three answers. */
sealed interface SyncMessage {
    int PROTOCOL = 242;
    int FORMAT = 1;
    /** Holds a full leaf under the longest prefix. */
    int MAX_SIZE = 2048;

    Prefix prefix();

    /** "This is my digest for the prefix; what do you have?" */
    record Compare(Prefix prefix, Bytes32 digest) implements SyncMessage {}

    /** The digests are equal. */
    record Same(Prefix prefix) implements SyncMessage {}

    /** All the sender's ids under the prefix. */
    record Leaf(Prefix prefix, List<Bytes32> ids) implements SyncMessage {}

    /** The sender's digests for the sixteen longer prefixes. */
    record Branch(Prefix prefix, List<Bytes32> digests) implements SyncMessage {
        public Branch {
            if (digests.size() != Prefix.RADIX || prefix.length() == Prefix.MAX_LENGTH) {
                throw new DecodeException("a branch has sixteen digests, under a prefix shorter than an id");
            }
        }
    }

    static SyncMessage decode(Bytes message) {
        return Decoder.decode(message, FORMAT, in -> switch (in.u8()) {
            case 1 -> new Compare(Prefix.read(in), in.bytes32());
            case 2 -> new Same(Prefix.read(in));
            case 3 -> new Leaf(Prefix.read(in), in.list(IdTree.LEAF_SIZE, Decoder::bytes32));
            case 4 -> new Branch(Prefix.read(in), in.list(Prefix.RADIX, Decoder::bytes32));
            default -> throw new DecodeException("the kind of anti-entropy message is unknown");
        });
    }

    default Bytes encode() {
        Encoder out = switch (this) {
            case Compare compare -> start(1).bytes32(compare.digest());
            case Same _ -> start(2);
            case Leaf leaf -> start(3).list(leaf.ids(), (id, list) -> list.bytes32(id));
            case Branch branch -> start(4).list(branch.digests(), (digest, list) -> list.bytes32(digest));
        };
        return out.toBytes();
    }

    private Encoder start(int kind) {
        return Encoder.version(FORMAT).u8(kind).value(prefix(), Prefix::write);
    }
}
