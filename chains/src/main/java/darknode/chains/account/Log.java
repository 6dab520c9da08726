package darknode.chains.account;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import java.util.List;

/**
 * An event as an endpoint reports it.
 *
 * @param removed whether a reorganisation took it away
 */
public record Log(
        Account contract, List<Bytes32> topics, Bytes data, Bytes32 transaction, Height height, boolean removed) {}
