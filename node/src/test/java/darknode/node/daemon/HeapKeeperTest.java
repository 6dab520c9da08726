package darknode.node.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapKeeperTest {
    private final List<Long> collectedAt = new ArrayList<>();
    private long heap = 96;

    @Test
    void collectsOnlyWhenTheHeapOutgrowsWhatTheLastCollectionLeft() {
        HeapKeeper keeper = new HeapKeeper(() -> heap, () -> {
            collectedAt.add(heap);
            heap = 120;
        });

        for (long size : List.of(96L, 130L, 120L, 110L, 121L)) {
            heap = size;
            keeper.check();
        }

        assertThat(collectedAt).containsExactly(130L, 121L);
    }
}
