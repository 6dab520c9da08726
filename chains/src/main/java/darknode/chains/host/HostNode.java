package darknode.chains.host;

import darknode.chains.EndpointHealth;
import darknode.chains.account.Account;
import java.util.List;

/** A host chain's node or nodes. Calls block for a bounded time and fail with {@link ChainException}. */
public interface HostNode extends AutoCloseable {
    /**
     * Reads one bounded range of final blocks. An event that an endpoint left out is noticed by the gateway's
     * counters and read again; the returned cursor never claims an event that was not returned.
     *
     * @throws FinalityViolation if the block before the cursor was reorganised away
     */
    GatewayEvents events(Account gateway, GatewayCursor cursor);

    /** The state of each endpoint as last seen. Never blocks. */
    List<EndpointHealth> health();

    @Override
    void close();
}
