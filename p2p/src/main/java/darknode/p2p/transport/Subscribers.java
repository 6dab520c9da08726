package darknode.p2p.transport;

import darknode.base.curve.PublicKey;
import darknode.p2p.Protocol;
import darknode.p2p.Receiver;
import darknode.p2p.Subscription;
import darknode.p2p.wire.Frame;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The receivers of each protocol. Any thread may subscribe. */
final class Subscribers {
    private static final Logger LOG = LoggerFactory.getLogger(Subscribers.class);

    private final Map<Integer, List<Receiver>> receivers = new ConcurrentHashMap<>();

    Subscription add(Protocol protocol, Receiver receiver) {
        List<Receiver> list = receivers.computeIfAbsent(protocol.number(), _ -> new CopyOnWriteArrayList<>());
        list.add(receiver);
        return () -> list.remove(receiver);
    }

    boolean hasAny(Protocol protocol) {
        return !receivers.getOrDefault(protocol.number(), List.of()).isEmpty();
    }

    /** Runs {@code whenFinished}, on any thread, once every receiver is done with the message. */
    void deliver(PublicKey sender, Frame frame, Runnable whenFinished) {
        AtomicInteger working = new AtomicInteger(1);
        Runnable oneDone = () -> {
            if (working.decrementAndGet() == 0) {
                whenFinished.run();
            }
        };
        for (Receiver receiver : receivers.getOrDefault(frame.protocol(), List.of())) {
            working.incrementAndGet();
            try {
                receiver.receive(sender, frame.payload()).whenComplete((_, _) -> oneDone.run());
            } catch (RuntimeException e) {
                LOG.error("A receiver of protocol {} failed", frame.protocol(), e);
                oneDone.run();
            }
        }
        oneDone.run();
    }
}
