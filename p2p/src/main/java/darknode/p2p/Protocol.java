package darknode.p2p;

/**
 * A numbered stream of messages with limits of its own. The size and rates are what this node accepts from each peer;
 * peers learn them over the link and keep under them.
 *
 * @param number from 1 to {@value #LAST_APPLICATION_NUMBER}; higher numbers belong to the peer layer
 * @param messages its burst also bounds a peer's messages that receivers have not finished
 * @param bytes its burst also bounds a peer's unfinished bytes, and holds at least two of the largest messages
 * @param queueBytes how much may wait to be sent to one peer
 */
public record Protocol(
        int number, Priority priority, int maxSize, Rate messages, Rate bytes, long queueBytes, boolean membersOnly) {
    public static final int LAST_APPLICATION_NUMBER = 239;
    /** A message is held whole in memory, and is not interrupted once it has started to go out. */
    public static final int LARGEST_MESSAGE = 64 << 20;

    public Protocol {
        if (number < 1 || number > 255) {
            throw new IllegalArgumentException("a protocol's number is between 1 and 255, not " + number);
        }
        if (maxSize < 1 || maxSize > LARGEST_MESSAGE) {
            throw new IllegalArgumentException("a maximum size is between 1 byte and 64 MiB, not " + maxSize);
        }
        if (bytes.burst() < 2L * maxSize || queueBytes < 2L * maxSize) {
            throw new IllegalArgumentException(
                    "the byte burst and the queue must each hold two messages of " + maxSize + " bytes");
        }
    }

    /** Open to observers, at normal priority, with messages of up to 64 KiB, 1,000 messages and 4 MiB a second. */
    public static Protocol numbered(int number) {
        return new Protocol(
                number, Priority.NORMAL, 64 << 10, new Rate(1000, 2000), new Rate(4 << 20, 1 << 20), 2 << 20, false);
    }

    public Protocol withPriority(Priority priority) {
        return new Protocol(number, priority, maxSize, messages, bytes, queueBytes, membersOnly);
    }

    /** Also grows the byte burst and the queue, if they could not hold two such messages. */
    public Protocol withMaxSize(int maxSize) {
        Rate enough = new Rate(bytes.perSecond(), Math.max(bytes.burst(), 2L * maxSize));
        return new Protocol(
                number, priority, maxSize, messages, enough, Math.max(queueBytes, 2L * maxSize), membersOnly);
    }

    public Protocol withRates(Rate messages, Rate bytes) {
        return new Protocol(number, priority, maxSize, messages, bytes, queueBytes, membersOnly);
    }

    public Protocol withQueueBytes(long queueBytes) {
        return new Protocol(number, priority, maxSize, messages, bytes, queueBytes, membersOnly);
    }

    /** Neither sent to nor taken from observers. */
    public Protocol forMembersOnly() {
        return new Protocol(number, priority, maxSize, messages, bytes, queueBytes, true);
    }
}
