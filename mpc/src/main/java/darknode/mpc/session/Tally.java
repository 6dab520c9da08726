package darknode.mpc.session;

import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Collects votes for one statement until they make a certificate. */
public final class Tally {
    private final Committee committee;
    private final Bytes32 statement;
    private final Map<Integer, Certificate.Vote> votes = new TreeMap<>();

    public Tally(Committee committee, Bytes32 statement) {
        this.committee = committee;
        this.statement = statement;
    }

    /** Whether the vote is new, valid and still needed. */
    public boolean add(int member, Signature signature) {
        Certificate.Vote vote = new Certificate.Vote(member, signature);
        if (isComplete() || has(member) || !vote.isFor(committee, statement)) {
            return false;
        }
        votes.put(member, vote);
        return true;
    }

    public boolean has(int member) {
        return votes.containsKey(member);
    }

    public boolean isComplete() {
        return votes.size() >= committee.quorum();
    }

    public Certificate certificate() {
        return new Certificate(List.copyOf(votes.values()));
    }
}
