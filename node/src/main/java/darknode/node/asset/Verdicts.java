package darknode.node.asset;

import darknode.base.Bytes32;
import darknode.mpc.Target;
import darknode.mpc.Verdict;
import darknode.node.policy.Standing;
import java.util.List;
import java.util.Optional;

/** The verdicts that approvals of deposits and of burns have in common. */
final class Verdicts {
    static final Verdict OTHER_SIGNER = new Verdict.NotYet("this member sees another key as the gateway's authority");

    private Verdicts() {}

    /** Accepts a digest, unless the operator's policy objects. */
    static Verdict unless(Optional<Standing> objection, Bytes32 digest) {
        return objection.map(Verdicts::decline).orElseGet(() -> new Verdict.Accept(List.of(Target.of(digest))));
    }

    private static Verdict decline(Standing standing) {
        return standing.state() == Standing.State.UNANSWERED
                ? new Verdict.NotYet("a member's policy has not decided yet")
                : new Verdict.Refuse("a member's policy holds it back");
    }
}
