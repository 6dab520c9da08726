package darknode.node.committee;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.mpc.Committee;
import java.util.Optional;

/**
 * What operators approve, to the byte.
 *
 * @param epoch the sitting epoch, with which the motion lapses
 * @param serial of the carried motions on one topic, the highest is followed, so one that cannot finish can be replaced
 */
public record Motion(long epoch, long serial, Subject subject) {
    private static final int VERSION = 1;

    public static Motion decode(Bytes encoded) {
        return Decoder.decode(
                encoded, VERSION, in -> new Motion(in.number(), in.number(Integer.MAX_VALUE), Subject.read(in)));
    }

    /** Names an encoded motion, and is what an approval signs. */
    public static Bytes32 id(Bytes32 network, Bytes encoded) {
        return Hashes.tagged("darknode/motion/1", Bytes.concat(network.bytes(), encoded));
    }

    public Bytes encode() {
        return Encoder.version(VERSION)
                .number(epoch)
                .number(serial)
                .value(subject, Subject::write)
                .toBytes();
    }

    public Optional<Slate> slate() {
        return subject instanceof Subject.Change change ? Optional.of(change.slate()) : Optional.empty();
    }

    public boolean isRefreshOf(Committee sitting) {
        return subject instanceof Subject.Reshare(Slate slate)
                && slate.members().equals(sitting.members());
    }
}
