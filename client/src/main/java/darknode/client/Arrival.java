package darknode.client;

import darknode.base.Bytes;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import java.util.Optional;

/** What became of a move between hosts. */
public sealed interface Arrival {
    /**
     * The destination's gateway takes this approval now.
     *
     * @param to who alone can hand it in: the recipient, or an adapter contract
     */
    record Approved(Account to, Bytes payload, Approval approval) implements Arrival {}

    /** The destination's gateway says that it has been minted or released. */
    record Claimed() implements Arrival {}

    /**
     * The committee will not deliver it.
     *
     * @param refund returns it where it started, whoever sends it; empty if that has been done or nobody was named
     */
    record Refused(String reason, Optional<Call> refund) implements Arrival {}
}
