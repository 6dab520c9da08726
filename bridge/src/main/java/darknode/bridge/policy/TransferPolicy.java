package darknode.bridge.policy;

/**
 * An operator's own say in what one node endorses. It is found by {@link java.util.ServiceLoader} in the jars that
 * {@code policy.plugins} lists, and can only add to the configured rules.
 */
public interface TransferPolicy {
    /**
     * Called on one thread, which it may block. It is asked about each final transfer once, and again after a restart.
     * If it throws, the transfer waits and it is asked again.
     */
    Decision decide(Proposal transfer);
}
