package darknode.node.signing;

import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.work.Intent;
import darknode.mpc.Verdict;
import java.util.List;

/** The bridge's side of signing: what may be signed, and what becomes of the signatures. */
public interface Examiner {
    Verdict judge(Intent intent, PublicKey key);

    void signed(Intent intent, PublicKey key, List<Signature> signatures);
}
