package darknode.infra;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;

/** Mutual exclusion between threads and processes, named by a file. */
public final class FileLocks {
    // The system's locks belong to a whole process, so its threads queue here first. One entry per lock file in use.
    private static final Map<Path, Turn> TURNS = new HashMap<>();

    private FileLocks() {}

    public interface Work<R> {
        R run() throws IOException;
    }

    public static <R> R holding(Path file, Work<R> work) throws IOException {
        Path folder = Files.createDirectories(file.toAbsolutePath().getParent());
        Path path = folder.toRealPath().resolve(file.getFileName());
        Turn turn = join(path);
        turn.lock.lock();
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                var _ = channel.lock()) {
            return work.run();
        } finally {
            turn.lock.unlock();
            leave(path, turn);
        }
    }

    private static synchronized Turn join(Path path) {
        Turn turn = TURNS.computeIfAbsent(path, _ -> new Turn());
        turn.users++;
        return turn;
    }

    private static synchronized void leave(Path path, Turn turn) {
        if (--turn.users == 0) {
            TURNS.remove(path);
        }
    }

    private static final class Turn {
        final ReentrantLock lock = new ReentrantLock();
        int users;
    }
}
