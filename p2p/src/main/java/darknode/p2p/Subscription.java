package darknode.p2p;

/** Closing it stops the messages. */
public interface Subscription extends AutoCloseable {
    @Override
    void close();
}
