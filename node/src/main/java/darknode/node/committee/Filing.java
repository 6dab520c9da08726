package darknode.node.committee;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.mpc.Committee;
import darknode.node.exchange.Petition;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A motion that the rules have passed, and the sitting members' approvals of it, each verified. */
final class Filing {
    private final Bytes32 id;
    private final Motion motion;
    private final Bytes encoded;
    private final Committee sitting;
    private final NavigableMap<Integer, Signature> approvals = new TreeMap<>();

    Filing(Bytes32 network, Motion motion, Committee sitting) {
        this.encoded = motion.encode();
        this.id = Motion.id(network, encoded);
        this.motion = motion;
        this.sitting = sitting;
    }

    Bytes32 id() {
        return id;
    }

    Motion motion() {
        return motion;
    }

    Subject.Topic topic() {
        return motion.subject().topic();
    }

    List<PublicKey> approvers() {
        return approvals.keySet().stream().map(sitting::member).toList();
    }

    boolean isApprovedBy(PublicKey member) {
        return sitting.contains(member) && approvals.containsKey(sitting.index(member));
    }

    /**
     * Whose node must carry the motion out. A recovery binds only those who approved it, since f+1 carry it. A veto
     * binds all, or the recovery's announcers could approve it and then sign nothing.
     */
    boolean binds(PublicKey member) {
        return topic() == Subject.Topic.RECOVERY ? isApprovedBy(member) : sitting.contains(member);
    }

    int needed() {
        return motion.subject().approvalsNeeded(sitting);
    }

    boolean isCarried() {
        return approvals.size() >= needed();
    }

    /** Ignores an approval that is known already, or does not verify. */
    void add(Petition.Approval approval) {
        boolean counts = sitting.hasIndex(approval.member())
                && !approvals.containsKey(approval.member())
                && sitting.member(approval.member()).verifies(id, approval.signature());
        if (counts) {
            approvals.put(approval.member(), approval.signature());
        }
    }

    Petition petition() {
        return new Petition(
                encoded,
                approvals.entrySet().stream()
                        .map(entry -> new Petition.Approval(entry.getKey(), entry.getValue()))
                        .toList());
    }
}
