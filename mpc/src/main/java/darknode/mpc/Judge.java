package darknode.mpc;

import darknode.base.Bytes;

/**
 * A member's own opinion of what may be signed, and the only source of digests and tweaks. It is called on the
 * signer's thread with bytes that any member may have made up, so it must be quick and must not block.
 */
@FunctionalInterface
public interface Judge {
    /** An exception counts as a refusal. */
    Verdict judge(Bytes intent);
}
