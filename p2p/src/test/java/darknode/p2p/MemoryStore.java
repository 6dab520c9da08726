package darknode.p2p;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/** A content store whose verdicts a test chooses. */
public final class MemoryStore implements ContentStore {
    public final Map<Bytes32, Bytes> items = new ConcurrentHashMap<>();
    public final AtomicInteger offers = new AtomicInteger();
    public volatile Function<Bytes, CompletionStage<Verdict>> judge =
            _ -> CompletableFuture.completedStage(Verdict.ACCEPT);

    public Bytes32 put(Bytes content) {
        Bytes32 id = Gossip.idOf(content);
        items.put(id, content);
        return id;
    }

    public void answer(Verdict verdict) {
        judge = _ -> CompletableFuture.completedStage(verdict);
    }

    @Override
    public void forEachId(Consumer<Bytes32> action) {
        items.keySet().forEach(action);
    }

    @Override
    public Optional<Bytes> load(Bytes32 id) {
        return Optional.ofNullable(items.get(id));
    }

    @Override
    public CompletionStage<Verdict> offer(Bytes32 id, Bytes content) {
        offers.incrementAndGet();
        return judge.apply(content).thenApply(verdict -> {
            if (verdict == Verdict.ACCEPT) {
                items.put(id, content);
            }
            return verdict;
        });
    }
}
