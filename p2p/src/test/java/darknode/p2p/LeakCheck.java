package darknode.p2p;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.util.ResourceLeakDetector;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a test class that leaked a buffer. Netty alone would only log it, and only after some later collection. */
public final class LeakCheck implements AfterAllCallback {
    private static final Queue<String> REPORTS = new ConcurrentLinkedQueue<>();
    private static final AtomicInteger CANARIES = new AtomicInteger();
    private static final String CANARY = "deliberate leak";
    private static final Logger NETTY_LOG = Logger.getLogger(ResourceLeakDetector.class.getName());

    static {
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
        ByteBufUtil.setLeakListener((_, records) -> REPORTS.add(records));
        NETTY_LOG.setUseParentHandlers(false);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        assertNoLeaks();
    }

    static void assertNoLeaks() {
        // The first canary is collected along with any real leak. Once the second is reported, all those have been.
        awaitCanary();
        awaitCanary();
        List<String> leaks =
                REPORTS.stream().filter(report -> !report.contains(CANARY)).toList();
        REPORTS.clear();
        assertThat(leaks).as("leaked buffers").isEmpty();
    }

    private static void awaitCanary() {
        String name = CANARY + " " + CANARIES.incrementAndGet() + ".";
        ByteBufAllocator.DEFAULT.buffer(1).touch(name);
        Loopback.await().until(() -> {
            System.gc();
            // The detector looks at what was collected whenever a buffer is allocated.
            ByteBufAllocator.DEFAULT.buffer(1).release();
            return REPORTS.stream().anyMatch(report -> report.contains(name));
        });
    }
}
