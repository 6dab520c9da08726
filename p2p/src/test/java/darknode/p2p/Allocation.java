package darknode.p2p;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Measures memory exactly, whatever else the machine is doing. */
public final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocation() {}

    public static long bytesFor(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
