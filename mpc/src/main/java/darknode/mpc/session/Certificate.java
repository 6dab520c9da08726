package darknode.mpc.session;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import java.util.List;

/** Signatures of a quorum on one statement. */
public record Certificate(List<Vote> votes) {
    public record Vote(int member, Signature signature) {
        private static Vote read(Decoder in) {
            return new Vote(in.number(Committee.MAX_SIZE), Signature.read(in));
        }

        private void write(Encoder out) {
            out.number(member).value(signature, Signature::write);
        }

        boolean isFor(Committee committee, Bytes32 statement) {
            return committee.member(member).verifies(statement, signature);
        }
    }

    public static Certificate read(Decoder in) {
        return new Certificate(in.list(Committee.MAX_SIZE, Vote::read));
    }

    public void write(Encoder out) {
        out.list(votes, Vote::write);
    }

    public boolean certifies(Committee committee, Bytes32 statement) {
        return votes.size() >= committee.quorum()
                && committee.areAscendingIndices(
                        votes.stream().map(Vote::member).toList())
                && votes.stream().allMatch(vote -> vote.isFor(committee, statement));
    }
}
