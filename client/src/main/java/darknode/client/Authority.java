package darknode.client;

import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.client.http.NodeException;
import java.util.List;

/**
 * Whose signatures a gateway took when it was asked. During a rotation that is a retired key, whichever key a deposit
 * was paid to.
 *
 * @param groupKeys the committee's keys, retired ones included
 */
public record Authority(Account present, List<PublicKey> groupKeys) {
    boolean isCommittee() {
        return groupKeys.stream().map(Account::of).anyMatch(present::equals);
    }

    void requireCommittee(String asset, String host) {
        if (!isCommittee()) {
            throw new ChainException("the " + asset + " gateway on " + host
                    + " does not obey the committee's key, so a deposit could not be minted");
        }
    }

    /** Whether the present authority made a signature. */
    boolean signed(Bytes32 digest, Signature signature) {
        return groupKeys.stream().anyMatch(key -> Account.of(key).equals(present) && key.verifies(digest, signature));
    }

    /**
     * As {@link #signed}, for a signature from a node.
     *
     * @throws NodeException if none of the committee's keys made it
     */
    boolean takes(Bytes32 digest, Signature signature) {
        if (signed(digest, signature)) {
            return true;
        }
        if (groupKeys.stream().noneMatch(key -> key.verifies(digest, signature))) {
            throw new NodeException("the node gave an approval that the committee did not sign");
        }
        return false;
    }
}
