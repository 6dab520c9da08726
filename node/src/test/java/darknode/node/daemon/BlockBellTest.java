package darknode.node.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import darknode.base.Height;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BlockBellTest {
    @Test
    void ringsOnceForEachNewTipEvenALowerOne() {
        Queue<Height> tips =
                new ArrayDeque<>(Stream.of(7, 7, 8, 6).map(Height::new).toList());
        List<String> events = new CopyOnWriteArrayList<>();
        try (BlockBell bell = new BlockBell(
                "BTC",
                known -> {
                    events.add("above " + known.value());
                    return Optional.ofNullable(tips.poll());
                },
                () -> CompletableFuture.completedFuture(events.add("ring")))) {
            bell.startUnlessPolling(Duration.ofSeconds(2));
            await().until(() -> events.contains("above 6"));
        }

        assertThat(events)
                .containsExactly("above 0", "ring", "above 7", "above 7", "ring", "above 8", "ring", "above 6");
    }
}
