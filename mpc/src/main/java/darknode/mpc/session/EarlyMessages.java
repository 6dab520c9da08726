package darknode.mpc.session;

import darknode.mpc.wire.Frame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Messages that overtook the ones they depend on. A sender's oldest give way; what is dropped is sent again. */
final class EarlyMessages {
    // Room for a few of the largest messages, or for the small ones of many sessions.
    static final int MAX_BYTES_PER_SENDER = 2 * Frame.MAX_BYTES;
    static final int MAX_PER_SENDER = 256;

    record Early(int from, Envelope envelope, int size) {}

    private final Map<Integer, Deque<Early>> bySender = new TreeMap<>();

    void add(Early early) {
        Deque<Early> queue = bySender.computeIfAbsent(early.from, _ -> new ArrayDeque<>());
        queue.add(early);
        while (queue.size() > MAX_PER_SENDER
                || queue.stream().mapToInt(Early::size).sum() > MAX_BYTES_PER_SENDER) {
            queue.removeFirst();
        }
    }

    /** Offers a session's messages again and again, until none of them is taken. */
    void offer(Handle handle, Predicate<Early> taker) {
        boolean taken = true;
        while (taken) {
            taken = false;
            for (Deque<Early> queue : bySender.values()) {
                for (Iterator<Early> waiting = queue.iterator(); waiting.hasNext(); ) {
                    Early early = waiting.next();
                    if (early.envelope.handle().equals(handle) && taker.test(early)) {
                        waiting.remove();
                        taken = true;
                    }
                }
            }
        }
        bySender.values().removeIf(Deque::isEmpty);
    }
}
