package darknode.node.committee;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.PublicKey;
import darknode.mpc.Committee;
import java.util.List;

/** A proposed committee, in order. */
public record Slate(List<Nominee> nominees) {
    public Slate {
        nominees = List.copyOf(nominees);
    }

    static Slate read(Decoder in) {
        return new Slate(in.list(Committee.MAX_SIZE, Nominee::read));
    }

    void write(Encoder out) {
        out.list(nominees, Nominee::write);
    }

    public List<PublicKey> members() {
        return nominees.stream().map(Nominee::identity).toList();
    }

    public List<PublicKey> epochKeys() {
        return nominees.stream().map(Nominee::epochKey).toList();
    }

    public List<PublicKey> absent() {
        return nominees.stream()
                .filter(Nominee.Absent.class::isInstance)
                .map(Nominee::identity)
                .toList();
    }

    /** Only for a slate that the {@link MotionRules} have passed. */
    public Committee committee() {
        return new Committee(members());
    }

    boolean is(List<PublicKey> members, List<PublicKey> epochKeys) {
        return members().equals(members) && epochKeys().equals(epochKeys);
    }
}
