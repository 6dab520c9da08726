package darknode.node.committee;

import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.contracts.Act;
import darknode.mpc.Committee;
import java.util.Map;

/** A change to the registry with members' identity signatures, each verified. */
public record SignedAct(Act act, Map<PublicKey, Signature> signatures) {
    int signersIn(Committee committee) {
        return (int)
                committee.members().stream().filter(signatures::containsKey).count();
    }

    boolean hasQuorumOf(Committee committee) {
        return signersIn(committee) >= committee.quorum();
    }
}
