package darknode.p2p.transport;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.p2p.Gossip;
import darknode.p2p.gossip.Gossiper;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Carries the application's calls over to the network's thread. */
final class ThreadedGossip implements Gossip {
    private final Gossiper gossiper;
    private final NetworkThread thread;
    /** Kept so that closing the network leaves nobody waiting. */
    private final Map<Long, CompletableFuture<Optional<Bytes>>> fetches = new ConcurrentHashMap<>();

    private final AtomicLong fetchCount = new AtomicLong();
    private volatile boolean closed;

    ThreadedGossip(Gossiper gossiper, NetworkThread thread) {
        this.gossiper = gossiper;
        this.thread = thread;
    }

    @Override
    public void publish(Bytes32 id) {
        thread.execute(() -> gossiper.publish(id));
    }

    @Override
    public void removed(Bytes32 id) {
        thread.execute(() -> gossiper.removed(id));
    }

    @Override
    public CompletionStage<Optional<Bytes>> fetch(Bytes32 id) {
        CompletableFuture<Optional<Bytes>> result = new CompletableFuture<>();
        long number = fetchCount.incrementAndGet();
        fetches.put(number, result);
        if (closed) {
            result.complete(Optional.empty());
        }
        thread.execute(() -> gossiper.fetch(id).thenAccept(result::complete));
        return result.whenComplete((_, _) -> fetches.remove(number));
    }

    @Override
    public Traffic traffic() {
        return gossiper.traffic();
    }

    void close() {
        closed = true;
        fetches.values().forEach(fetch -> fetch.complete(Optional.empty()));
    }
}
