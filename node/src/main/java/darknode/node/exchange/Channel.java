package darknode.node.exchange;

/** The kinds of traffic between nodes. */
public enum Channel {
    KEY_GENERATION,
    SIGNING,
    /** The only one that is open to observers. */
    NOTES
}
