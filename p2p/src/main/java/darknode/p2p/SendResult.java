package darknode.p2p;

/** What became of a message. Only {@link #SENT} can have arrived. */
public enum SendResult {
    /** Handed to the peer's connection. It arrives at most once, and is lost if the connection breaks first. */
    SENT,
    /** The send timeout passed while the peer was being dialled, or was not taking messages. */
    TIMED_OUT,
    QUEUE_FULL,
    /** The peer lacks the protocol or takes no message so large, or the protocol is not for observers. */
    REFUSED,
    /** Neither a member nor a connected observer, or this node itself. */
    UNKNOWN_PEER,
    /** The network was closed, or the peer left it. */
    CLOSED
}
