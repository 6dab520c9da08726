package darknode.p2p;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Takes one protocol's messages, in the order in which each peer sent them. */
@FunctionalInterface
public interface Receiver {
    /** What to return for a message that needs no more work. */
    CompletionStage<Void> DONE = CompletableFuture.completedStage(null);

    /**
     * Called on the network's thread; it must not block. The message counts against the sender's burst until the
     * returned stage completes, in any way, so a slow receiver slows that sender on that protocol and nothing else.
     */
    CompletionStage<?> receive(PublicKey sender, Bytes message);
}
