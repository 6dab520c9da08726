package darknode.p2p.transport;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread that owns a network's sockets and state. Work handed to it after it has stopped is dropped. */
final class NetworkThread implements Executor {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkThread.class);
    private static final long STOP_MILLIS = 1500;

    private final EventLoopGroup group =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("p2p", true), NioIoHandler.newFactory());
    private final EventLoop loop = group.next();

    EventLoop loop() {
        return loop;
    }

    /** Always later, never inside the call. */
    @Override
    public void execute(Runnable task) {
        try {
            loop.execute(task);
        } catch (RejectedExecutionException e) {
            LOG.trace("Dropped a task because the network is closed", e);
        }
    }

    /** At once, if this is the thread. */
    void executeOrRun(Runnable task) {
        if (loop.inEventLoop()) {
            task.run();
        } else {
            execute(task);
        }
    }

    void repeat(Runnable task, long periodMillis) {
        Runnable guarded = () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.error("The peer layer's timer failed, and goes on", e);
            }
        };
        var _ = loop.scheduleWithFixedDelay(guarded, 0, periodMillis, TimeUnit.MILLISECONDS);
    }

    /** Runs a last task, and waits a bounded time for the thread to end. */
    void stop(Runnable last) {
        execute(() -> {
            try {
                last.run();
            } finally {
                var _ = group.shutdownGracefully(0, STOP_MILLIS, TimeUnit.MILLISECONDS);
            }
        });
        if (!loop.inEventLoop()) {
            group.terminationFuture().awaitUninterruptibly(STOP_MILLIS);
        }
    }
}
