package darknode.mpc.signing;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.mpc.Judge;
import darknode.mpc.Scheme;
import darknode.mpc.Settings;
import darknode.mpc.Target;
import darknode.mpc.Verdict;
import java.util.List;

/** A member's judge, held to the limits of the protocol. */
record Court(Judge judge, Scheme scheme) {
    Verdict verdict(Bytes intent) {
        if (intent.size() > Settings.MAX_INTENT_BYTES) {
            return new Verdict.Refuse("an intent has at most " + Settings.MAX_INTENT_BYTES + " bytes");
        }
        Verdict verdict;
        try {
            verdict = judge.judge(intent);
        } catch (DecodeException e) {
            return new Verdict.Refuse("the intent is malformed: " + e.getMessage());
        } catch (RuntimeException e) {
            // Any member chooses these bytes, and an open item is asked again at every tick, ahead of other work.
            return new Verdict.Refuse("the intent could not be judged: " + e);
        }
        if (verdict instanceof Verdict.Accept(List<Target> targets)
                && (targets.isEmpty() || targets.size() > Settings.MAX_TARGETS)) {
            return new Verdict.Refuse("an intent has 1 to " + Settings.MAX_TARGETS + " targets, not " + targets.size());
        }
        if (verdict instanceof Verdict.Accept(List<Target> targets)
                && targets.stream().anyMatch(target -> target.scheme() != scheme)) {
            return new Verdict.Refuse("this key makes only " + scheme + " signatures");
        }
        return verdict;
    }
}
