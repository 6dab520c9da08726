package darknode.node.network;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.chains.account.Account;
import darknode.contracts.Act;
import java.util.List;

/**
 * What the founders pinned before any key existed.
 *
 * @param epochKeys the founders' encryption keys, in the same order
 */
public record Charter(
        Bytes32 network,
        long homeChainId,
        Account registry,
        List<PublicKey> founders,
        List<PublicKey> epochKeys,
        Bytes firstSchedule) {
    /** What members sign to endorse an act. */
    public Bytes32 digest(Act act) {
        return act.digest(homeChainId, registry);
    }
}
