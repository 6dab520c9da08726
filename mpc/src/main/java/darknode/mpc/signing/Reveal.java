package darknode.mpc.signing;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import darknode.mpc.Settings;
import darknode.mpc.session.Self;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Share;
import java.util.List;

/** A member's shares of several values, signed together with the commitments that they must match. */
public record Reveal(List<Share> shares, Signature signature) {
    static final int MAX_SHARES = 2 * Settings.MAX_TARGETS;

    /** Where the shares belong: a context, a binding, and the hash of the commitment for each. */
    public record Subject(Bytes32 context, Bytes32 binding, List<Bytes32> commitments) {
        static Subject read(Decoder in) {
            return new Subject(in.bytes32(), in.bytes32(), in.list(MAX_SHARES, Decoder::bytes32));
        }

        void write(Encoder out) {
            out.bytes32(context).bytes32(binding).list(commitments, (hash, list) -> list.bytes32(hash));
        }

        private Bytes32 statement(int member, List<Share> shares) {
            return new Challenge("reveal")
                    .add(this, Subject::write)
                    .add(member)
                    .addAll(shares, Share::write)
                    .toHash();
        }
    }

    public static Reveal sign(Self self, Subject subject, List<Share> shares) {
        return new Reveal(shares, self.identity().sign(subject.statement(self.index(), shares)));
    }

    static Reveal read(Decoder in) {
        return new Reveal(in.list(MAX_SHARES, Share::read), Signature.read(in));
    }

    void write(Encoder out) {
        out.list(shares, Share::write).value(signature, Signature::write);
    }

    boolean isSigned(Committee committee, int member, Subject subject) {
        return committee.hasIndex(member)
                && committee.member(member).verifies(subject.statement(member, shares), signature);
    }
}
