package darknode.node.daemon;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Asks for a full collection whenever the heap has grown. The serial collector would rather grow it up to its limit, so
 * the garbage of each burst would stay resident. A collection leaves room to spare, which keeps them rare.
 */
final class HeapKeeper {
    static final Duration INTERVAL = Duration.ofSeconds(1);

    private final LongSupplier heapSize;
    private final Runnable collect;
    private long settled;

    HeapKeeper(LongSupplier heapSize, Runnable collect) {
        this.heapSize = heapSize;
        this.collect = collect;
        this.settled = heapSize.getAsLong();
    }

    static HeapKeeper ofThisProcess() {
        return new HeapKeeper(Runtime.getRuntime()::totalMemory, System::gc);
    }

    void check() {
        if (heapSize.getAsLong() > settled) {
            collect.run();
            settled = heapSize.getAsLong();
        }
    }
}
