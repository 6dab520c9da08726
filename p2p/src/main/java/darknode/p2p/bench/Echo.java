package darknode.p2p.bench;

import java.util.concurrent.CompletableFuture;

/** Two ends of one loopback connection, each on a thread of its own. One sends messages and the other returns them. */
interface Echo extends AutoCloseable {
    /** Messages on their way at once: enough to keep both ends busy. */
    int WINDOW = 64;

    /** Completes when so many messages have come back. */
    CompletableFuture<Void> exchange(int messages);

    @Override
    void close();

    /** Counts one exchange, and says when to send more. Used on the sending end's thread once it has started. */
    final class Exchange {
        final CompletableFuture<Void> done = new CompletableFuture<>();
        private final int messages;
        private int returned;

        Exchange(int messages) {
            this.messages = messages;
        }

        int firstWindow() {
            return Math.min(WINDOW, messages);
        }

        /** Counts a message that came back, and returns whether another should go out. */
        boolean returned() {
            boolean more = ++returned + WINDOW <= messages;
            if (returned == messages) {
                done.complete(null);
            }
            return more;
        }
    }
}
