package darknode.chains.rpc;

import darknode.base.Height;

/** How a pool examines an endpoint. Both methods throw a {@link ChainException} that says why it cannot be used. */
public interface Probe<T> {
    /** Returns only if the endpoint is on the configured chain. */
    void checkChain(T client);

    Height tip(T client);
}
