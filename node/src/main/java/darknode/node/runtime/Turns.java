package darknode.node.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;

/**
 * Runs a member's tasks one at a time. What a task writes is committed atomically when it ends, and only then does
 * anything that it announced leave the node.
 */
public final class Turns implements Executor {
    private final Executor loop;
    private final Runnable commit;
    private final Deque<Runnable> announcements = new ArrayDeque<>();

    /** A task that throws must end the node: memory may then be ahead of the disk. */
    public Turns(Executor loop, Runnable commit) {
        this.loop = loop;
        this.commit = commit;
    }

    @Override
    public void execute(Runnable task) {
        loop.execute(() -> {
            task.run();
            commit.run();
            while (!announcements.isEmpty()) {
                announcements.remove().run();
            }
        });
    }

    public void afterCommit(Runnable announcement) {
        announcements.add(announcement);
    }
}
