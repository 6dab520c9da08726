package darknode.p2p.discovery;

/** Keeps the sequence number of this node's address record across restarts. */
public interface SequenceStore {
    /** The last number saved, or 0. */
    long lastSequence();

    void saveSequence(long sequence);
}
